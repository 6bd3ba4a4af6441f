import { IconActivity } from "@tabler/icons-react";
import { useApi } from "~/data/useApi";
import { oneOf, usePaging, useUrlState } from "~/data/useUrlState";
import { useTenantId } from "~/shell/workspace";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { OUTCOMES, runColumns } from "./runColumns";
import { useAgents } from "./useAgents";

/** The runs of one agent, or of all. It obeys the query parameters `agent` and `outcome`. Takes `tenants.list`. */
export function RunsTable({ agent }: { agent?: string }) {
  const [search] = useUrlState();
  const outcome = oneOf(OUTCOMES, search.outcome);
  const runs = useApi("/tenants/{id}/runs", {
    path: { id: useTenantId() },
    query: { ...usePaging(), agent: agent ?? search.agent, outcome },
  });
  return (
    <DataTable
      label="Runs"
      query={runs}
      columns={runColumns(useAgents().data, agent !== undefined)}
      rowKey={(run) => run.runId}
      empty={
        outcome || search.agent ? (
          <Empty icon={IconActivity} title="No run matches" text="Choose another filter." />
        ) : (
          <Empty icon={IconActivity} title="No runs yet" text="Talk to an agent, or call it with an API key." />
        )
      }
    />
  );
}
