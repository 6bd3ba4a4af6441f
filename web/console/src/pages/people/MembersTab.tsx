import { Button } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { useApi } from "~/data/useApi";
import { usePaging, useUrlState } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { SearchInput } from "~/ui/SearchInput";
import { Status } from "~/ui/Status";
import { InviteDialog } from "./InviteDialog";
import { limitsInWords } from "./limits";
import { MemberMenu } from "./MemberMenu";
import { MemberName } from "./MemberName";
import { RoleAndProjects } from "./RoleAndProjects";
import { Toolbar } from "./Toolbar";
import { useDialog } from "./useDialog";

export function MembersTab() {
  const id = useTenantId();
  const { can } = useCaller();
  const [{ search }] = useUrlState();
  const members = useApi("/tenants/{id}/users", { path: { id }, query: { search, ...usePaging() } });
  const { dialog, open, close } = useDialog();

  return (
    <>
      <Toolbar search={<SearchInput label="Search members" />}>
        {can("users.manage") && <Button onClick={() => open(<InviteDialog onClose={close} />)}>Invite</Button>}
      </Toolbar>
      <DataTable
        label="Members"
        query={members}
        rowKey={({ userId }) => userId}
        empty={
          <Empty
            icon={IconUsers}
            title={search ? "No member matches" : "No members yet"}
            text={search ? "Try another name or address." : "Invite somebody by their email address."}
          />
        }
        columns={[
          { title: "Member", cell: (member) => <MemberName member={member} /> },
          { title: "Role", cell: ({ role, projects }) => <RoleAndProjects role={role} projects={projects} /> },
          { title: "Groups", cell: ({ groups }) => groups.map(({ name }) => name).join(", ") },
          {
            title: "Limits",
            cell: ({ limits }) => limitsInWords(limits),
            hidden: !members.data?.data.some(({ limits }) => limitsInWords(limits)),
          },
          {
            title: "Second factor",
            cell: ({ mfaEnabled }) => mfaEnabled !== undefined && (mfaEnabled ? "On" : "Off"),
            hidden: !can("users.manage"),
          },
          {
            title: "Status",
            cell: ({ status }) =>
              status === "active" ? <Status tone="good">Active</Status> : <Status tone="warning">Suspended</Status>,
          },
          { title: "Actions", kind: "actions", cell: (member) => <MemberMenu {...{ member, open, close }} /> },
        ]}
      />
      {dialog}
    </>
  );
}
