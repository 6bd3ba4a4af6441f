import { Box, Button, Group } from "@mantine/core";
import { linkOptions } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useCaller } from "~/shell/workspace";
import { ButtonLink } from "~/ui/links";
import { Notice } from "~/ui/Notice";
import { Time } from "~/ui/Time";
import type { Agent } from "./agent";
import { explainFailure, explainStall, type Problem } from "./problems";
import { useSuspension } from "./useSuspension";

const RECENT_MILLIS = 24 * 3_600_000;

/** Says why an agent does not answer or has lately failed, and leads to the remedy. */
export function AgentNotices({ agent, editable }: { agent: Agent; editable: boolean }) {
  const { can } = useCaller();
  const resume = useSuspension(agent);
  const { stalled, lastFailure, tenant } = agent;

  function remedyButton({ remedy }: Problem) {
    if (!remedy || !(remedy.place === "settings" ? editable : can("tenants.list"))) {
      return null;
    }
    const params = { tenant, agent: agent.id };
    const link =
      remedy.place === "models" || remedy.place === "agents"
        ? linkOptions({ to: `/t/$tenant/${remedy.place}`, params })
        : linkOptions({ to: "/t/$tenant/agents/$agent", params, search: { tab: remedy.place } });
    return (
      <ButtonLink {...link} size="xs" variant="default">
        {remedy.label}
      </ButtonLink>
    );
  }

  if (agent.suspended) {
    const button = editable && (
      <Button size="xs" variant="default" loading={resume.isPending} onClick={() => resume.mutate(false)}>
        Resume
      </Button>
    );
    return (
      <Notice tone="info" title="This agent is suspended">
        <WithButton button={button}>It refuses every call until it is resumed.</WithButton>
      </Notice>
    );
  }
  if (stalled) {
    const problem = explainStall(stalled, agent.missingVariables);
    return (
      <Notice tone="warning" title="This agent is stalled">
        <WithButton button={remedyButton(problem)}>
          {problem.text} {agent.ready && "An earlier version may still answer."}
        </WithButton>
      </Notice>
    );
  }
  if (lastFailure && Date.now() - Date.parse(lastFailure.at) < RECENT_MILLIS) {
    const problem = explainFailure(lastFailure.kind);
    return (
      <Notice tone="warning" title="A recent run failed">
        <WithButton button={remedyButton(problem)}>
          {problem.text} on <Time value={lastFailure.at} />. Later runs may have succeeded.
        </WithButton>
      </Notice>
    );
  }
  return null;
}

function WithButton({ button, children }: { button: ReactNode; children: ReactNode }) {
  return (
    <>
      <Box>{children}</Box>
      {button && <Group mt="xs">{button}</Group>}
    </>
  );
}
