import { Badge, Box, Button, Group } from "@mantine/core";
import { IconShield } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { count } from "~/ui/format";
import { Named } from "~/ui/Named";
import { RowMenu } from "~/ui/RowMenu";
import { roleName } from "./names";
import { PERMISSIONS } from "./permissions";
import { RoleDialog } from "./RoleDialog";
import { Toolbar } from "./Toolbar";
import { useDialog } from "./useDialog";
import { useRoles } from "./useRoles";

type Role = Schemas["TenantRole"];

export function RolesTab() {
  const id = useTenantId();
  const { api } = useTenure();
  const { can } = useCaller();
  const { query, canManage } = useRoles();
  const { dialog, open, close } = useDialog();

  const edit = (role?: Role) => open(<RoleDialog role={role} onClose={close} />);
  const remove = ({ name }: Role) =>
    open(
      <ConfirmModal
        title="Delete role"
        submitLabel="Delete"
        name={name}
        run={() => api.delete("/tenants/{id}/roles/{role}", { path: { id, role: name } })}
        done="Role deleted"
        onClose={close}
      >
        Nobody has this role, so nobody loses access.
      </ConfirmModal>,
    );
  const actions = (role: Role) => [
    { label: "Edit", onClick: () => edit(role) },
    { label: "Delete", danger: true, hidden: role.holders > 0, onClick: () => remove(role) },
  ];
  return (
    <>
      <Toolbar text="Members, service accounts and invitations hold roles. Only a role without holders can be deleted.">
        {can("users.manage") && <Button onClick={() => edit()}>Create role</Button>}
      </Toolbar>
      <DataTable
        label="Roles"
        query={query}
        rowKey={({ name }) => name}
        empty={<Empty icon={IconShield} title="No roles" text="Create one with the permissions that a job needs." />}
        columns={[
          {
            title: "Role",
            cell: ({ name, description, builtIn }) => (
              <Box maw={280}>
                <Named detail={description}>
                  {roleName(name)} {builtIn && <Badge size="sm">Built in</Badge>}
                </Named>
              </Box>
            ),
          },
          { title: "Allows", cell: (role) => <Allows role={role} /> },
          { title: "Holders", kind: "number", cell: ({ holders }) => count(holders) },
          {
            title: "Actions",
            kind: "actions",
            cell: (role) => !role.builtIn && canManage(role.name) && <RowMenu of={role.name} items={actions(role)} />,
          },
        ]}
      />
      {dialog}
    </>
  );
}

function Allows({ role }: { role: Role }) {
  const held = PERMISSIONS.filter(({ id }) => role.permissions.includes(id));
  return (
    <Group gap={4} maw={640}>
      {held.map(({ id, label }) => (
        <Badge key={id} fw={400}>
          {label}
        </Badge>
      ))}
      {held.length === 0 && "Nothing"}
    </Group>
  );
}
