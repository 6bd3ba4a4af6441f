import { Group, NativeSelect } from "@mantine/core";
import { useUrlState } from "~/data/useUrlState";
import { words } from "~/ui/format";
import { Page } from "~/ui/Page";
import { RunsTable } from "./RunsTable";
import { OUTCOMES } from "./runColumns";
import { agentName, useAgents } from "./useAgents";

export default function RunsPage() {
  const [{ agent = "", outcome = "" }, setSearch] = useUrlState();
  const agents = useAgents().data?.data.map((known) => ({ value: known.id, label: agentName(known) })) ?? [];
  const unlisted = agent && !agents.some(({ value }) => value === agent) ? [{ value: agent, label: agent }] : [];
  return (
    <Page title="Runs" description="Each call of an agent, newest first. What was said is not kept here.">
      <Group gap="xs">
        <NativeSelect
          aria-label="Agent"
          w={{ base: "100%", xs: 240 }}
          data={[{ value: "", label: "All agents" }, ...agents, ...unlisted]}
          value={agent}
          onChange={(event) => setSearch({ agent: event.currentTarget.value })}
        />
        <NativeSelect
          aria-label="Outcome"
          w={{ base: "100%", xs: 180 }}
          data={[{ value: "", label: "All outcomes" }, ...OUTCOMES.map((value) => ({ value, label: words(value) }))]}
          value={outcome}
          onChange={(event) => setSearch({ outcome: event.currentTarget.value })}
        />
      </Group>
      <RunsTable />
    </Page>
  );
}
