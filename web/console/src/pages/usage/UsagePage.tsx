import { Button, SegmentedControl } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useTenure } from "@tenure/sdk/react";
import { saveFile } from "~/data/saveFile";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { oneOf, useUrlState } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { words } from "~/ui/format";
import { Loaded } from "~/ui/Loaded";
import { Page } from "~/ui/Page";
import { Section } from "~/ui/Section";
import { MonthSelect, useMonth } from "./MonthSelect";
import { TenantStats } from "./TenantStats";
import { UsageChart } from "./UsageChart";
import { GROUPINGS, UsageTable } from "./UsageTable";

export default function UsagePage() {
  const month = useMonth();
  const usage = useApi("/tenants/{id}/usage", { path: { id: useTenantId() }, query: { month, by: "day" } });
  return (
    <Page title="Usage" description="What was used and what it costs, by months in UTC." actions={<MonthSelect />}>
      <Loaded query={usage}>
        {(report) => (
          <>
            <TenantStats usage={report} />
            <UsageChart usage={report} />
            <Breakdown month={month} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Breakdown({ month }: { month: string }) {
  const id = useTenantId();
  const { api } = useTenure();
  const { features } = useCaller();
  const [search, setSearch] = useUrlState();
  const groupings = GROUPINGS.filter((grouping) => grouping !== "user" || features.signIn);
  const by = oneOf(groupings, search.by) ?? "agent";
  const download = useAction({
    async run() {
      const file = await api.download("/tenants/{id}/usage", { path: { id }, query: { month, by, format: "csv" } });
      saveFile(`usage-${id}-${month}-by-${by}.csv`, file);
    },
    announceFailure: true,
  });
  return (
    <Section
      flush
      title="Breakdown"
      actions={
        <>
          <SegmentedControl
            aria-label="Break down by"
            size="xs"
            data={groupings.map((value) => ({ value, label: words(value) }))}
            value={by}
            onChange={(value) => setSearch({ by: value })}
          />
          <Button
            variant="default"
            size="xs"
            leftSection={<IconDownload size={14} aria-hidden />}
            loading={download.isPending}
            onClick={() => download.mutate()}
          >
            Export CSV
          </Button>
        </>
      }
    >
      <UsageTable key={by} month={month} by={by} />
    </Section>
  );
}
