import { Text } from "@mantine/core";
import { IconRobot, IconSearch } from "@tabler/icons-react";
import { useApi } from "~/data/useApi";
import { usePaging, useUrlState } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { ButtonLink, TextLink } from "~/ui/links";
import { Named } from "~/ui/Named";
import { Page } from "~/ui/Page";
import { SearchInput } from "~/ui/SearchInput";
import { Time } from "~/ui/Time";
import { AgentStatus } from "./AgentStatus";
import { type Agent, nameOf } from "./agent";
import { explainFailure } from "./problems";
import { useProjects } from "./useProjects";

export default function AgentsPage() {
  const tenant = useTenantId();
  const canInstall = useCaller().can("agents.write");
  const [{ search }] = useUrlState();
  const agents = useApi("/tenants/{id}/modules", { path: { id: tenant }, query: { ...usePaging(), search } });
  const projects = useProjects();

  const empty = search ? (
    <Empty icon={IconSearch} title="No agent matches" text="Try another name or id." />
  ) : (
    <Empty
      icon={IconRobot}
      title="No agents yet"
      text={
        canInstall
          ? "Install one from the catalogue, and chat with it right away."
          : "Ask an owner or an admin to install one."
      }
    >
      {canInstall && (
        <ButtonLink to="/t/$tenant/catalogue" params={{ tenant }} variant="default">
          Browse the catalogue
        </ButtonLink>
      )}
    </Empty>
  );
  return (
    <Page
      title="Agents"
      description="Chat with your agents, connect them to your programs, and see how they do."
      actions={
        canInstall && (
          <ButtonLink to="/t/$tenant/catalogue" params={{ tenant }}>
            New agent
          </ButtonLink>
        )
      }
    >
      <SearchInput label="Search agents" />
      <DataTable
        label="Agents"
        query={agents}
        empty={empty}
        rowKey={(agent) => agent.id}
        columns={[
          { title: "Agent", cell: (agent) => <AgentName agent={agent} /> },
          { title: "Status", cell: (agent) => <AgentStatus agent={agent} /> },
          { title: "Model", cell: (agent) => agent.model ?? <Text c="dimmed">None</Text> },
          { title: "Project", cell: (agent) => projects.nameOf(agent.project) },
          { title: "Last failure", cell: (agent) => <LastFailure agent={agent} /> },
        ]}
      />
    </Page>
  );
}

function AgentName({ agent }: { agent: Agent }) {
  return (
    <Named detail={agent.displayName && agent.id}>
      <TextLink to="/t/$tenant/agents/$agent" params={{ tenant: agent.tenant, agent: agent.id }}>
        {nameOf(agent)}
      </TextLink>
    </Named>
  );
}

function LastFailure({ agent: { lastFailure } }: { agent: Agent }) {
  return (
    <>
      <Time value={lastFailure?.at} fallback="None" />
      {lastFailure && (
        <Text size="xs" c="dimmed">
          {explainFailure(lastFailure.kind).text}
        </Text>
      )}
    </>
  );
}
