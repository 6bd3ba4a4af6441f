import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import type { ReactNode } from "react";
import { useAction } from "~/data/useAction";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { RowMenu } from "~/ui/RowMenu";
import { MemberDialog } from "./MemberDialog";
import { addressOf } from "./names";
import { RemoveMemberDialog } from "./RemoveMemberDialog";
import { useOwnUserId } from "./useOwnAccount";
import { useRoles } from "./useRoles";

interface Props {
  member: Schemas["TenantUser"];
  open(dialog: ReactNode): void;
  close(): void;
}

export function MemberMenu({ member, open, close }: Props) {
  const { api, auth } = useTenure();
  const { can, actingAs, tenant } = useCaller();
  const path = { id: useTenantId(), userId: member.userId };
  const isSelf = useOwnUserId() === member.userId;
  const isOwner = member.role === "owner";
  const outranks = useRoles().reaches(member) && can("users.manage");
  const removable = outranks && !isOwner && !isSelf;
  const setStatus = (status: typeof member.status) =>
    api.patch("/tenants/{id}/users/{userId}", { path, body: { status } });
  const reactivate = useAction({ run: () => setStatus("active"), done: "Member reactivated", announceFailure: true });

  const suspend = (
    <ConfirmModal
      title="Suspend member"
      submitLabel="Suspend"
      run={() => setStatus("suspended")}
      done="Member suspended"
      onClose={close}
    >
      {addressOf(member)} cannot use this tenant, and their API keys stop working, until you reactivate them.
    </ConfirmModal>
  );
  const leave = (
    <ConfirmModal
      title="Leave this tenant"
      submitLabel="Leave"
      name={path.id}
      run={() => api.delete("/tenants/{id}/users/{userId}", { path }).then(auth.logout)}
      done="You have left the tenant"
      onClose={close}
    >
      You lose access to {tenant?.name} and are signed out. The API keys that you hold here are revoked. To come back,
      you need a new invitation.
    </ConfirmModal>
  );
  return (
    <RowMenu
      of={addressOf(member)}
      items={[
        { label: "Edit", hidden: !outranks, onClick: () => open(<MemberDialog member={member} onClose={close} />) },
        { label: "Suspend", hidden: !removable || member.status !== "active", onClick: () => open(suspend) },
        { label: "Reactivate", hidden: !removable || member.status === "active", onClick: () => reactivate.mutate() },
        {
          label: "Remove",
          danger: true,
          hidden: !removable,
          onClick: () => open(<RemoveMemberDialog member={member} onClose={close} />),
        },
        { label: "Leave", danger: true, hidden: !isSelf || isOwner || !!actingAs, onClick: () => open(leave) },
      ]}
    />
  );
}
