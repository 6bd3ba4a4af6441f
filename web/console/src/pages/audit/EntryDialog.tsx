import { Card, Stack, Text } from "@mantine/core";
import { Rows } from "~/ui/DataTable";
import { Dialog } from "~/ui/Dialog";
import { Facts } from "~/ui/Facts";
import { words } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Time } from "~/ui/Time";
import { differences, type Entry, subjectName } from "./entries";

interface Props {
  entry: Entry;
  actor: string;
  names: ReadonlyMap<string, string>;
  onClose(): void;
}

export function EntryDialog({ entry, actor, names, onClose }: Props) {
  const rows = differences(entry, names);
  const subject = subjectName(entry, names);
  const unset = <Text c="dimmed">Not set</Text>;
  return (
    <Dialog title={words(entry.action)} size="xl" onClose={onClose}>
      <Stack>
        <Facts
          facts={{
            When: <Time value={entry.occurredAt} />,
            Who: actor,
            "Acting as": entry.actingAs && (names.get(entry.actingAs) ?? entry.actingAs),
            Subject: subject !== entry.subject && subject,
            "Subject id": entry.subject,
            "Actor id": entry.actor,
            "IP address": entry.address,
            Client: entry.userAgent,
            "Request id": entry.requestId,
          }}
        />
        {rows.length > 0 && (
          <Card padding={0}>
            <Rows
              label="Changes"
              rows={rows}
              rowKey={({ field }) => field}
              columns={[
                { title: "Field", cell: ({ field }) => <Named>{field}</Named> },
                { title: "Before", cell: ({ before }) => before ?? unset, hidden: !entry.oldValues },
                { title: "After", cell: ({ after }) => after ?? unset, hidden: !entry.newValues },
              ]}
            />
          </Card>
        )}
      </Stack>
    </Dialog>
  );
}
