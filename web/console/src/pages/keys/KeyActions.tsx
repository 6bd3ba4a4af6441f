import { Text } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useCaller } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { FormModal } from "~/ui/FormModal";
import { RowMenu } from "~/ui/RowMenu";

export function KeyActions({ apiKey }: { apiKey: Schemas["Key"] }) {
  const { api } = useTenure();
  const caller = useCaller();
  const [dialog, setDialog] = useState<"revoke" | "take over">();
  const close = () => setDialog(undefined);

  const { tenant: id, accessId, agentId: agent, scopes } = apiKey;
  const name = apiKey.subject?.trim() || accessId;
  const makesKeys = scopes.includes("manage");
  const isOwn = apiKey.user !== undefined && caller.subject.endsWith(apiKey.user.id);
  // The token of an outside issuer has no role, and cannot hold a key.
  const canTakeOver = caller.role !== undefined && caller.can("users.manage") && !isOwn;

  const takeOver = useAction({
    run: () => api.post("/tenants/{id}/keys/{accessId}/take-over", { path: { id, accessId } }),
    done: "The key is now yours",
    onSuccess: close,
  });
  const revoke = () =>
    agent
      ? api.delete("/tenants/{id}/agents/{agent}/keys/{accessId}", {
          path: { id, agent, accessId },
          query: { withDescendants: makesKeys },
        })
      : api.delete("/tenants/{id}/keys/{accessId}", { path: { id, accessId } });

  return (
    <>
      <RowMenu
        of={name}
        items={[
          { label: "Take over", onClick: () => setDialog("take over"), hidden: !canTakeOver || !!apiKey.revokedAt },
          { label: "Revoke", onClick: () => setDialog("revoke"), danger: true, hidden: !!apiKey.revokedAt },
        ]}
      />
      {dialog === "revoke" && (
        <ConfirmModal
          title="Revoke this key?"
          submitLabel="Revoke key"
          name={name}
          run={revoke}
          done="Key revoked"
          onClose={close}
        >
          Every program that uses it{makesKeys && ", or a key that it created,"} loses access at once. You cannot undo
          this.
        </ConfirmModal>
      )}
      {dialog === "take over" && (
        <FormModal
          title="Take over this key?"
          submitLabel="Take over"
          action={takeOver}
          onSubmit={() => takeOver.mutate()}
          onClose={close}
        >
          <Text>
            You become the owner of {name}. Its calls then count against your limits, and it keeps working if its
            present owner leaves.
          </Text>
        </FormModal>
      )}
    </>
  );
}
