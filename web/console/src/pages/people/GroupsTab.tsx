import { Badge, Box, Button, Card, Group, VisuallyHidden } from "@mantine/core";
import { IconCornerDownRight, IconUsersGroup } from "@tabler/icons-react";
import { useTenure } from "@tenure/sdk/react";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { type Column, Rows } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { count } from "~/ui/format";
import { Loaded } from "~/ui/Loaded";
import { Named } from "~/ui/Named";
import { RowMenu } from "~/ui/RowMenu";
import { GroupDialog } from "./GroupDialog";
import { GroupMembersDialog } from "./GroupMembersDialog";
import { type NestedGroup, nest } from "./groupTree";
import { limitsInWords } from "./limits";
import { Toolbar } from "./Toolbar";
import { useDialog } from "./useDialog";
import { useWholeList } from "./useWholeList";

export function GroupsTab() {
  const id = useTenantId();
  const { api } = useTenure();
  const manages = useCaller().can("users.manage");
  const query = useWholeList("/tenants/{id}/groups");
  const groups = nest(query.data?.data ?? []);
  const { dialog, open, close } = useDialog();

  const edit = (group?: NestedGroup) => open(<GroupDialog group={group} groups={groups} onClose={close} />);
  const remove = ({ id: groupId, name }: NestedGroup) =>
    open(
      <ConfirmModal
        title="Delete group"
        submitLabel="Delete"
        name={name}
        run={() => api.delete("/tenants/{id}/groups/{groupId}", { path: { id, groupId } })}
        done="Group deleted"
        onClose={close}
      >
        Its members stay in the tenant, and the group's limits no longer hold for them.
      </ConfirmModal>,
    );
  const actions = (group: NestedGroup) => [
    { label: "Members", onClick: () => open(<GroupMembersDialog group={group} onClose={close} />) },
    { label: "Edit or move", hidden: !manages, onClick: () => edit(group) },
    {
      label: "Delete",
      danger: true,
      hidden: !manages || group.isDefault || groups.some(({ parentId }) => parentId === group.id),
      onClick: () => remove(group),
    },
  ];
  const columns: Column<NestedGroup>[] = [
    { title: "Group", cell: (group) => <GroupName group={group} /> },
    { title: "Limits", cell: ({ limits }) => limitsInWords(limits) || "None" },
    {
      title: "Miser mode",
      cell: ({ autoOptimize: on }) => (on === undefined ? "Same as the tenant" : on ? "On" : "Off"),
    },
    { title: "Members", kind: "number", cell: ({ memberCount }) => count(memberCount) },
    { title: "Actions", kind: "actions", cell: (group) => <RowMenu of={group.name} items={actions(group)} /> },
  ];
  return (
    <>
      <Toolbar text="A group's limits hold for all its members together, and for the groups below it.">
        {manages && <Button onClick={() => edit()}>Create group</Button>}
      </Toolbar>
      <Card padding={0}>
        <Loaded query={query} padded>
          {() =>
            groups.length === 0 ? (
              <Empty icon={IconUsersGroup} title="No groups yet" text="Create one to give a team its own limits." />
            ) : (
              <Rows label="Groups" rows={groups} rowKey={(group) => group.id} columns={columns} />
            )
          }
        </Loaded>
      </Card>
      {dialog}
    </>
  );
}

function GroupName({ group: { name, description, isDefault, above } }: { group: NestedGroup }) {
  const parent = above.at(-1);
  return (
    <Group gap={6} wrap="nowrap" align="flex-start" pl={parent && (above.length - 1) * 22}>
      {parent && <IconCornerDownRight size={16} stroke={1.5} style={{ flex: "none" }} aria-hidden />}
      <Box miw={0}>
        <Named detail={description}>
          {name} {isDefault && <Badge size="sm">Default</Badge>}
          {parent && <VisuallyHidden>below {parent.name}</VisuallyHidden>}
        </Named>
      </Box>
    </Group>
  );
}
