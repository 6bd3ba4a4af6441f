import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useNavigate } from "@tanstack/react-router";
import { useTenure } from "@tenure/sdk/react";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { Facts } from "~/ui/Facts";
import { count } from "~/ui/format";
import { GitOpsNotice } from "~/ui/GitOpsNotice";
import { Section } from "~/ui/Section";
import { Time } from "~/ui/Time";
import { type Agent, nameOf, pathOf } from "../agent";
import { useProjects } from "../useProjects";
import { useSuspension } from "../useSuspension";
import { SettingsForm } from "./SettingsForm";

export function SettingsTab({ agent, editable }: { agent: Agent; editable: boolean }) {
  const projects = useProjects();
  const { requestsPerMinute, tokensPerMinute } = agent.limits;
  const facts = {
    Id: agent.id,
    Flow: [agent.offering?.id ?? agent.flow.configMap, agent.offering?.version].join(" "),
    Project: projects.nameOf(agent.project),
    Installed: <Time value={agent.createdAt} />,
  };
  const settings = {
    Model: agent.model,
    "Embedding model": agent.embeddingModel,
    Variables: agent.variables.map(({ name }) => name).join(", "),
    "Requests a minute": requestsPerMinute ? count(requestsPerMinute) : "The plan's limit",
    "Tokens a minute": tokensPerMinute ? count(tokensPerMinute) : "The plan's limit",
  };
  return (
    <>
      {agent.managedByGitOps && <GitOpsNotice kind="agent" />}
      {editable && <SettingsForm agent={agent} />}
      <Section title="Details">
        <Facts facts={editable ? facts : { ...facts, ...settings }} />
      </Section>
      {editable && <Lifecycle agent={agent} />}
    </>
  );
}

function Lifecycle({ agent }: { agent: Agent }) {
  const { api } = useTenure();
  const navigate = useNavigate();
  const suspension = useSuspension(agent);
  const [deleting, dialog] = useDisclosure();
  async function remove() {
    await api.delete("/tenants/{id}/projects/{project}/agents/{agent}", { path: pathOf(agent) });
    await navigate({ to: "/t/$tenant/agents", params: { tenant: agent.tenant }, replace: true });
  }
  return (
    <>
      <Section
        title={agent.suspended ? "Resume" : "Suspend"}
        description="A suspended agent refuses calls, and keeps its settings, keys and chats."
        actions={
          <Button variant="default" loading={suspension.isPending} onClick={() => suspension.mutate(!agent.suspended)}>
            {agent.suspended ? "Resume agent" : "Suspend agent"}
          </Button>
        }
      />
      <Section
        title="Delete"
        description="A deleted agent cannot be restored."
        actions={
          <Button variant="default" c="var(--mantine-color-error)" onClick={dialog.open}>
            Delete agent
          </Button>
        }
      />
      {deleting && (
        <ConfirmModal
          title="Delete this agent?"
          submitLabel="Delete agent"
          name={nameOf(agent).trim()}
          run={remove}
          done="Agent deleted"
          onClose={dialog.close}
        >
          It stops answering at once, and its keys stop working. You cannot undo this.
        </ConfirmModal>
      )}
    </>
  );
}
