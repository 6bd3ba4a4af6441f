import { Button, Text } from "@mantine/core";
import { IconHistory } from "@tabler/icons-react";
import { useState } from "react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useDirectory } from "~/pages/people/useDirectory";
import { useWholeList } from "~/pages/people/useWholeList";
import { useCaller, useTenantId } from "~/shell/workspace";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { words } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Notice } from "~/ui/Notice";
import { Page } from "~/ui/Page";
import { Time } from "~/ui/Time";
import { AuditFilters } from "./AuditFilters";
import { EntryDialog } from "./EntryDialog";
import { ExportMenu } from "./ExportMenu";
import { type Entry, subjectName } from "./entries";
import { useAuditFilter } from "./useAuditFilter";

export default function AuditPage() {
  const { can, features } = useCaller();
  const exporting = features.auditExport ? (
    <ExportMenu />
  ) : (
    <Text size="xs" c="dimmed">
      Exporting takes a plan with audit export, here and in every tenant above.
    </Text>
  );
  return (
    <Page title="Audit log" description="Who changed what in this tenant." actions={can("audit.read") && exporting}>
      {can("audit.read") ? <Entries /> : <Notice tone="info">Your role does not let you read the audit log.</Notice>}
    </Page>
  );
}

function Entries() {
  const id = useTenantId();
  const { can, features, tenant } = useCaller();
  const filter = useAuditFilter();
  const entries = useApi("/tenants/{id}/audit", { path: { id }, query: { ...filter, ...usePaging() } });
  const directory = useDirectory();
  const groups = useWholeList("/tenants/{id}/groups", { enabled: features.signIn && can("users.read") });
  const names = new Map([...directory.names, ...(groups.data?.data ?? []).map(({ id, name }) => [id, name] as const)]);
  const [opened, setOpened] = useState<Entry>();
  const filtered = Object.values(filter).some(Boolean);

  return (
    <>
      <AuditFilters directory={directory} seen={entries.data?.data.map(({ actor }) => actor) ?? []} />
      <DataTable
        label="Audit log"
        query={entries}
        rowKey={({ occurredAt }, index) => `${occurredAt}/${index}`}
        empty={
          <Empty
            icon={IconHistory}
            title={filtered ? "No entry matches" : "Nothing has happened yet"}
            text={filtered ? "Try other filters, or clear them." : "Every change to this tenant will be listed here."}
          />
        }
        columns={[
          {
            title: "What",
            cell: (entry) => (
              <Named detail={entry.subject === id ? tenant?.name : subjectName(entry, names)}>
                {words(entry.action)}
              </Named>
            ),
          },
          {
            title: "Who",
            cell: ({ actor, actingAs }) => (
              <>
                {directory.nameOf(actor)}
                {actingAs && (
                  <Text size="xs" c="dimmed">
                    Acting as {actingAs === id ? tenant?.name : actingAs}
                  </Text>
                )}
              </>
            ),
          },
          { title: "When", cell: ({ occurredAt }) => <Time value={occurredAt} /> },
          {
            title: "Details",
            kind: "actions",
            cell: (entry) => (
              <Button size="compact-sm" variant="default" fw={500} onClick={() => setOpened(entry)}>
                Details
              </Button>
            ),
          },
        ]}
      />
      {opened && (
        <EntryDialog
          entry={opened}
          actor={directory.nameOf(opened.actor)}
          names={names}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}
