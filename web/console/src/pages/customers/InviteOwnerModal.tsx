import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { FormModal } from "~/ui/FormModal";

export function InviteOwnerModal({ tenant, onClose }: { tenant: Schemas["Tenant"]; onClose(): void }) {
  const { api } = useTenure();
  const form = useForm({ initialValues: { email: "" } });
  const action = useAction({
    run: (email: string) =>
      api.post("/tenants/{id}/invitations", { path: { id: tenant.id }, body: { email, role: "owner" } }),
    done: "Invitation sent",
    onSuccess: onClose,
    form,
  });
  return (
    <FormModal
      title={`Invite the owner of ${tenant.name}`}
      submitLabel="Invite"
      action={action}
      onSubmit={form.onSubmit(({ email }) => action.mutate(email))}
      onClose={onClose}
    >
      <TextInput
        label="Email"
        description="Only for a tenant that has no owner yet."
        type="email"
        required
        maxLength={254}
        data-autofocus
        {...form.getInputProps("email")}
      />
    </FormModal>
  );
}
