import { Button } from "@mantine/core";
import { IconMail } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { Named } from "~/ui/Named";
import { RowMenu } from "~/ui/RowMenu";
import { Time } from "~/ui/Time";
import { InviteDialog } from "./InviteDialog";
import { RoleAndProjects } from "./RoleAndProjects";
import { Toolbar } from "./Toolbar";
import { useDialog } from "./useDialog";
import { useDirectory } from "./useDirectory";
import { useRoles } from "./useRoles";

export function InvitationsTab() {
  const id = useTenantId();
  const { api } = useTenure();
  const { can } = useCaller();
  const { canManage } = useRoles();
  const { nameOf } = useDirectory();
  const invitations = useApi("/tenants/{id}/invitations", { path: { id }, query: usePaging() });
  const { dialog, open, close } = useDialog();

  const withdraw = ({ id: invitationId, email }: Schemas["Invitation"]) =>
    open(
      <ConfirmModal
        title="Withdraw invitation"
        submitLabel="Withdraw"
        run={() => api.delete("/tenants/{id}/invitations/{invitationId}", { path: { id, invitationId } })}
        done="Invitation withdrawn"
        onClose={close}
      >
        The link that was sent to {email} stops working.
      </ConfirmModal>,
    );
  return (
    <>
      <Toolbar text="An invitation works once. A new one for the same address replaces it.">
        {can("users.manage") && <Button onClick={() => open(<InviteDialog onClose={close} />)}>Invite</Button>}
      </Toolbar>
      <DataTable
        label="Invitations"
        query={invitations}
        rowKey={(invitation) => invitation.id}
        empty={<Empty icon={IconMail} title="No open invitations" text="Invite somebody by their email address." />}
        columns={[
          { title: "Address", cell: ({ email }) => <Named>{email}</Named> },
          { title: "Role", cell: ({ role, projects }) => <RoleAndProjects role={role} projects={projects} /> },
          { title: "Invited by", cell: ({ invitedBy }) => nameOf(invitedBy) },
          { title: "Expires", cell: ({ expiresAt }) => <Time value={expiresAt} /> },
          {
            title: "Actions",
            kind: "actions",
            cell: (row) => (
              <RowMenu
                of={row.email}
                items={[
                  { label: "Withdraw", danger: true, hidden: !canManage(row.role), onClick: () => withdraw(row) },
                ]}
              />
            ),
          },
        ]}
      />
      {dialog}
    </>
  );
}
