import { Text } from "@mantine/core";
import { isNotEmpty, useForm } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { MemberPicker } from "~/pages/people/MemberPicker";
import { useRoles } from "~/pages/people/useRoles";
import { useTenantId } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { NO_PROOF, ProofFields, proofOf } from "./ProofFields";

type Member = Schemas["TenantUser"];

export function StartTransferDialog({ me, onClose }: { me: Schemas["OwnAccount"]; onClose(): void }) {
  const path = { id: useTenantId() };
  const { api } = useTenure();
  const { find } = useRoles();
  const form = useForm({
    initialValues: { newOwner: null as Member | null, ...NO_PROOF },
    validate: { newOwner: isNotEmpty("Choose a member") },
  });
  const start = useAction({
    run: (body: Schemas["NewTransfer"]) => api.post("/tenants/{id}/transfer-ownership", { path, body }),
    done: "Transfer started. Check your mail.",
    onSuccess: onClose,
  });
  const qualifies = ({ userId, email, status, role }: Member) =>
    userId !== me.id && !!email && status === "active" && !!find(role)?.permissions.includes("users.read");

  return (
    <FormModal
      title="Transfer the ownership"
      submitLabel="Start transfer"
      danger
      action={start}
      onSubmit={form.onSubmit(({ newOwner, ...proof }) => {
        if (newOwner) {
          start.mutate({ newOwnerId: newOwner.userId, ...proofOf(proof) });
        }
      })}
      onClose={onClose}
    >
      <Text>You become an ordinary member once the new owner accepts. Until then, you can cancel.</Text>
      <MemberPicker
        label="New owner"
        description="An active member whose role may see people."
        offers={qualifies}
        {...form.getInputProps("newOwner")}
      />
      <ProofFields me={me} form={form} />
    </FormModal>
  );
}
