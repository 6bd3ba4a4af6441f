import { Stack } from "@mantine/core";
import { IconActivity } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Rows } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { Loaded } from "~/ui/Loaded";
import { ButtonLink } from "~/ui/links";
import { Page } from "~/ui/Page";
import { Section } from "~/ui/Section";
import { AgentSummary } from "./AgentSummary";
import { NextSteps } from "./NextSteps";
import classes from "./Overview.module.css";
import { runColumns } from "./runColumns";
import { TenantStats } from "./TenantStats";
import { UsageChart } from "./UsageChart";
import { useAgents } from "./useAgents";

export default function OverviewPage() {
  const { tenant, can, projects } = useCaller();
  const agents = useAgents();
  const readsUsage = can("tenants.list") && !projects;
  const usage = useApi(
    "/tenants/{id}/usage",
    { path: { id: useTenantId() }, query: { by: "day" } },
    { enabled: readsUsage },
  );
  return (
    <Page title="Overview" description={readsUsage ? `This month at ${tenant?.name}` : tenant?.name}>
      {can("tenants.list") ? (
        <Loaded query={agents}>
          {(list) =>
            readsUsage ? (
              <Loaded query={usage}>{(report) => <Dashboard agents={list} usage={report} />}</Loaded>
            ) : (
              <Dashboard agents={list} />
            )
          }
        </Loaded>
      ) : (
        <NextSteps agent={undefined} />
      )}
    </Page>
  );
}

function Dashboard({ agents, usage }: { agents: Schemas["AgentPage"]; usage?: Schemas["Usage"] }) {
  const tenant = useTenantId();
  const runs = useApi("/tenants/{id}/runs", { path: { id: tenant }, query: { limit: 5 } });
  const installed = agents.data.filter((agent) => agent.status !== "deleted");
  const used = usage !== undefined && usage.runs + usage.calls + usage.quotaTokens > 0;
  const isNew = !used && runs.data?.total === 0;
  const summary = <AgentSummary agents={agents} usage={usage} />;

  if (!used && runs.isPending) {
    return <Loaded query={runs}>{() => null}</Loaded>;
  }
  if (isNew && installed.length === 0) {
    return <NextSteps agent={undefined} />;
  }
  return (
    <Stack gap="md">
      {isNew && <NextSteps agent={installed.find((agent) => agent.ready) ?? installed[0]} />}
      {usage && <TenantStats usage={usage} />}
      {usage ? (
        <div className={classes.split}>
          <UsageChart usage={usage} />
          {summary}
        </div>
      ) : (
        summary
      )}
      {!isNew && (
        <Section
          flush
          title="Latest runs"
          actions={
            <ButtonLink to="/t/$tenant/runs" params={{ tenant }} size="compact-sm" fz="xs" variant="default">
              View all
            </ButtonLink>
          }
        >
          <Loaded query={runs} padded>
            {({ data }) =>
              data.length > 0 ? (
                <Rows label="Latest runs" rows={data} columns={runColumns(agents)} rowKey={(run) => run.runId} />
              ) : (
                <Empty icon={IconActivity} title="No runs yet" text="Talk to an agent, or call it with an API key." />
              )
            }
          </Loaded>
        </Section>
      )}
    </Stack>
  );
}
