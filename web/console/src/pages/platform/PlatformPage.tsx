import { Stack, Title } from "@mantine/core";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { FindingsTable } from "~/pages/audit/FindingsTable";
import { MonthSelect, useMonth } from "~/pages/usage/MonthSelect";
import classes from "~/pages/usage/Overview.module.css";
import { UsageChart } from "~/pages/usage/UsageChart";
import { UsageRows } from "~/pages/usage/UsageRows";
import { UsageStats } from "~/pages/usage/UsageStats";
import { MODEL_COLUMNS } from "~/pages/usage/usageColumns";
import { Loaded } from "~/ui/Loaded";
import { Page } from "~/ui/Page";
import { Section } from "~/ui/Section";
import { PlatformHealth } from "./PlatformHealth";

export default function PlatformPage() {
  const usage = useApi("/usage", { query: { month: useMonth() } });
  const findings = useApi("/findings", { query: usePaging() });
  return (
    <Page title="Platform" description="What all tenants used, and what miser mode saved." actions={<MonthSelect />}>
      <Stack gap="md">
        <Loaded query={usage}>
          {(report) => (
            <>
              <UsageStats usage={report} />
              <div className={classes.split}>
                <UsageChart usage={report} />
                <PlatformHealth />
              </div>
              <Section flush title="Models">
                <UsageRows
                  label="Usage by model"
                  columns={MODEL_COLUMNS}
                  rows={report.models}
                  total={report.totalModels}
                />
              </Section>
            </>
          )}
        </Loaded>
        <Title order={2} mt="xs">
          Findings about model providers
        </Title>
        <FindingsTable query={findings} />
      </Stack>
    </Page>
  );
}
