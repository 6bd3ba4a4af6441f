import { Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { DataTable } from "~/ui/DataTable";
import { Dialog } from "~/ui/Dialog";
import { Empty } from "~/ui/Empty";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { isWithin, type NestedGroup } from "./groupTree";
import { MemberName } from "./MemberName";
import { MemberPicker } from "./MemberPicker";
import { addressOf } from "./names";
import { useOwnUserId } from "./useOwnAccount";
import { useRoles } from "./useRoles";

type Member = Schemas["TenantUser"];

const PLACE = "/tenants/{id}/groups/{groupId}/members/{userId}";

export function GroupMembersDialog({ group, onClose }: { group: NestedGroup; onClose(): void }) {
  const { api } = useTenure();
  const path = { id: useTenantId(), groupId: group.id };
  const members = useApi("/tenants/{id}/groups/{groupId}/members", { path, query: usePaging() });
  const manages = useCaller().can("users.manage");
  const administers = useIsGroupAdmin(group);
  const { reaches } = useRoles();
  const [chosen, setChosen] = useState<Member | null>(null);
  const placeOf = (member: Member) => member.groups.find(({ id }) => id === group.id);
  const canMove = (member: Member) => reaches(member) && (manages || (administers && !placeOf(member)?.admin));
  const change = useAction({
    async run({ userId, place }: { userId: string; place?: Schemas["GroupPlace"] }) {
      const input = { path: { ...path, userId } };
      await (place ? api.put(PLACE, { ...input, body: place }) : api.delete(PLACE, input));
    },
    onSuccess: () => setChosen(null),
  });

  return (
    <Dialog title={`Members of ${group.name}`} size="lg" onClose={onClose}>
      <Stack>
        {(manages || administers) && (
          <Group align="flex-end" gap="xs">
            <MemberPicker
              label="Add a member"
              flex={1}
              value={chosen}
              onChange={setChosen}
              offers={(member) => !placeOf(member) && canMove(member)}
            />
            <Button disabled={!chosen} onClick={() => chosen && change.mutate({ userId: chosen.userId, place: {} })}>
              Add
            </Button>
          </Group>
        )}
        <ErrorAlert error={change.error} />
        <DataTable
          label="Members of the group"
          query={members}
          rowKey={({ userId }) => userId}
          empty={<Empty icon={IconUsers} title="Nobody is in this group" text="An admin can add members here." />}
          columns={[
            { title: "Member", cell: (member) => <MemberName member={member} /> },
            {
              title: "Group admin",
              cell: (member) => (
                <Checkbox
                  aria-label={`${addressOf(member)} is a group admin`}
                  checked={placeOf(member)?.admin ?? false}
                  disabled={!manages || !canMove(member)}
                  onChange={({ target }) => change.mutate({ userId: member.userId, place: { admin: target.checked } })}
                />
              ),
            },
            {
              title: "Actions",
              kind: "actions",
              cell: (member) =>
                canMove(member) && (
                  <Button
                    size="compact-sm"
                    variant="default"
                    aria-label={`Remove ${addressOf(member)}`}
                    onClick={() => change.mutate({ userId: member.userId })}
                  >
                    Remove
                  </Button>
                ),
            },
          ]}
        />
        <Text size="xs" c="dimmed">
          A group admin adds and removes the members of this group and of those below it.
        </Text>
      </Stack>
    </Dialog>
  );
}

function useIsGroupAdmin(group: NestedGroup): boolean {
  const { can, actingAs } = useCaller();
  const path = { id: useTenantId(), userId: useOwnUserId() ?? "" };
  const enabled = !!path.userId && !actingAs && !can("users.manage");
  const self = useApi("/tenants/{id}/users/{userId}", { path }, { enabled });
  return !!self.data?.groups.some(({ id, admin }) => admin && isWithin(group, id));
}
