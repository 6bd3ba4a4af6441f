import { useIsMutating } from "@tanstack/react-query";
import { useParams } from "@tanstack/react-router";
import { TenureError } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { RunsTable } from "~/pages/usage/RunsTable";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Loaded } from "~/ui/Loaded";
import { TextLink } from "~/ui/links";
import { Page } from "~/ui/Page";
import { PageTabs } from "~/ui/PageTabs";
import { AgentNotices } from "./AgentNotices";
import { AgentStatus } from "./AgentStatus";
import { type Agent, nameOf } from "./agent";
import { ConnectTab } from "./ConnectTab";
import { ChatTab } from "./chat/ChatTab";
import { useChat } from "./chat/useChat";
import { SettingsTab } from "./settings/SettingsTab";

export default function AgentPage() {
  const { agent = "" } = useParams({ strict: false });
  const query = useApi(
    "/tenants/{id}/agents/{agent}",
    { path: { id: useTenantId(), agent } },
    // The event of a deletion can come before its answer, and a read would then be refused.
    { enabled: useIsMutating() === 0 && agent !== "" },
  );
  // An outage must not take the conversation or a half-filled form with it.
  const gone = query.error instanceof TenureError && [403, 404].includes(query.error.status);
  return query.data && !gone ? (
    <AgentView key={query.data.id} agent={query.data} />
  ) : (
    <Page title="Agent" back={<BackLink />}>
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}

function AgentView({ agent }: { agent: Agent }) {
  const { can } = useCaller();
  const chat = useChat(agent.id);
  const editable = can("agents.write") && !agent.managedByGitOps && agent.status !== "deleted";
  return (
    <Page
      title={nameOf(agent)}
      description={agent.description}
      status={<AgentStatus agent={agent} />}
      back={<BackLink />}
    >
      <AgentNotices agent={agent} editable={editable} />
      <PageTabs
        tabs={[
          { id: "chat", label: "Chat", content: <ChatTab agent={agent} chat={chat} /> },
          { id: "connect", label: "Connect", content: <ConnectTab agent={agent} /> },
          { id: "runs", label: "Runs", content: <RunsTable agent={agent.id} />, hidden: !can("tenants.list") },
          { id: "settings", label: "Settings", content: <SettingsTab agent={agent} editable={editable} /> },
        ]}
      />
    </Page>
  );
}

function BackLink() {
  return (
    <TextLink to="/t/$tenant/agents" params={{ tenant: useTenantId() }} activeOptions={{ exact: true }} c="dimmed">
      ← Agents
    </TextLink>
  );
}
