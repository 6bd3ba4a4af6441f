import { Text } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { count, plural, words } from "~/ui/format";
import { Section } from "~/ui/Section";
import { Status, type Tone } from "~/ui/Status";
import { AgentLink } from "./AgentLink";
import classes from "./Overview.module.css";

const SHOWN = 4;
const DAY_MILLIS = 24 * 60 * 60 * 1000;

function stateOf(agent: Schemas["Agent"]): { tone: Tone; text: string; urgent?: boolean } {
  if (agent.status === "suspended") {
    return { tone: "off", text: "Suspended" };
  }
  if (agent.stalled) {
    return { tone: "warning", text: words(agent.stalled.reason), urgent: true };
  }
  if (agent.lastFailure && Date.now() - Date.parse(agent.lastFailure.at) < DAY_MILLIS) {
    return { tone: "bad", text: "Failed recently", urgent: true };
  }
  return agent.ready ? { tone: "good", text: "Ready" } : { tone: "busy", text: "Starting" };
}

/** The agents that need attention, and then the busiest. */
export function AgentSummary({ agents, usage }: { agents: Schemas["AgentPage"]; usage?: Schemas["Usage"] }) {
  const runs = new Map(usage?.data.map((row) => [row.agentId, row.runs]));
  const rows = agents.data
    .filter((agent) => agent.status !== "deleted")
    .map((agent) => ({ id: agent.id, urgent: false, runs: runs.get(agent.id) ?? 0, ...stateOf(agent) }))
    .sort((one, other) => Number(other.urgent) - Number(one.urgent) || other.runs - one.runs);
  const urgent = rows.filter((row) => row.urgent).length;
  const among = `${agents.total > agents.data.length ? "the newest " : ""}${count(rows.length)}`;
  const summary = `${urgent || "None"} of ${among} ${urgent > 1 ? "need" : "needs"} attention`;

  return (
    <Section flush title="Agents" description={rows.length > 0 ? summary : "None is installed"}>
      <ul className={classes.list}>
        {rows.slice(0, SHOWN).map(({ id, tone, text, runs }) => (
          <li key={id}>
            <Text fw={500} px="md" pt={10} truncate>
              <AgentLink id={id} among={agents} />
            </Text>
            <Text size="xs" c="dimmed" px="md" pt={2} pb={10} truncate>
              <Status tone={tone} inherit>
                {text}
              </Status>
              {runs > 0 && ` · ${plural(runs, "run")}`}
            </Text>
          </li>
        ))}
      </ul>
    </Section>
  );
}
