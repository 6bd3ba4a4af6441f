import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useTenantId } from "~/shell/workspace";
import { type Column, DataTable } from "~/ui/DataTable";
import { Loaded } from "~/ui/Loaded";
import { Named } from "~/ui/Named";
import { AgentLink } from "./AgentLink";
import { dayName } from "./months";
import { NoUsage, UsageRows } from "./UsageRows";
import { CALLS, COST, INPUT, MODEL_COLUMNS, OUTPUT, RUNS, SAVED, TOKENS } from "./usageColumns";
import { useAgents } from "./useAgents";

export const GROUPINGS = ["agent", "day", "model", "key", "user"] as const;

const FIGURES = [RUNS, CALLS, INPUT, OUTPUT, COST];

const DAY_COLUMNS: Column<Schemas["DayUsage"]>[] = [
  { title: "Day (UTC)", cell: (row) => <Named>{dayName(row.day)}</Named> },
  ...FIGURES,
  SAVED,
];

const USER_COLUMNS: Column<Schemas["UserUsage"]>[] = [
  { title: "User", cell: (row) => <Named detail={row.name && row.email}>{row.name || row.email || row.userId}</Named> },
  TOKENS,
  COST,
];

export function UsageTable({ month, by }: { month: string; by: (typeof GROUPINGS)[number] }) {
  const usage = useApi("/tenants/{id}/usage", { path: { id: useTenantId() }, query: { month, by, ...usePaging() } });
  const agents = useAgents().data;
  const agent = (id: string | undefined) => id && <AgentLink id={id} among={agents} />;
  const label = `Usage by ${by}`;
  const keyColumns: Column<Schemas["KeyUsage"]>[] = [
    { title: "Key", cell: (row) => <Named detail={agent(row.agentId)}>{row.name || row.accessId}</Named> },
    ...FIGURES,
  ];

  return by === "agent" ? (
    <DataTable<Schemas["AgentUsage"]>
      bare
      label={label}
      query={usage}
      columns={[{ title: "Agent", cell: (row) => <Named>{agent(row.agentId)}</Named> }, ...FIGURES, SAVED]}
      rowKey={(row) => row.agentId}
      empty={<NoUsage />}
    />
  ) : (
    <Loaded query={usage} padded>
      {({ days, models, totalModels, keys, totalKeys, users, totalUsers }) =>
        ({
          day: <UsageRows label={label} columns={DAY_COLUMNS} rows={days} />,
          model: <UsageRows label={label} columns={MODEL_COLUMNS} rows={models} total={totalModels} />,
          key: <UsageRows label={label} columns={keyColumns} rows={keys} total={totalKeys} />,
          user: <UsageRows label={label} columns={USER_COLUMNS} rows={users} total={totalUsers} />,
        })[by]
      }
    </Loaded>
  );
}
