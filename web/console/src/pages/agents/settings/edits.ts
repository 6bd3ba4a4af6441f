import type { Schemas } from "@tenure/sdk";
import { type Amount, amountOf } from "~/pages/keys/LimitInput";
import type { Agent } from "../agent";

/** Only what the user has touched, so that a refresh of the agent loses nothing and a save overwrites nothing else. */
export interface Edits {
  displayName?: string;
  description?: string;
  model?: string;
  embeddingModel?: string;
  requestsPerMinute?: Amount;
  tokensPerMinute?: Amount;
  /** New values by name. An empty one changes nothing, and null removes the variable. */
  variables?: Map<string, string | null>;
}

const text = (edit: string | undefined) => (edit === undefined ? undefined : edit.trim() || null);
const limit = (edit: Amount | undefined) => (edit === undefined ? undefined : (amountOf(edit) ?? null));

export function patchOf(agent: Agent, edits: Edits): Schemas["AgentPatch"] {
  const limits = { requestsPerMinute: limit(edits.requestsPerMinute), tokensPerMinute: limit(edits.tokensPerMinute) };
  return {
    displayName: text(edits.displayName),
    description: text(edits.description),
    model: text(edits.model),
    embeddingModel: text(edits.embeddingModel),
    limits: Object.values(limits).some((value) => value !== undefined) ? limits : undefined,
    variables: edits.variables && variablesOf(agent, edits.variables),
  };
}

/** A patch replaces the whole list, in which a name alone keeps its value. */
function variablesOf(agent: Agent, edits: Map<string, string | null>): Schemas["Variable"][] {
  const kept = agent.variables.filter(({ name }) => (edits.get(name) ?? "") === "" && edits.get(name) !== null);
  const given = [...edits].flatMap(([name, value]) => (value ? [{ name, value }] : []));
  return [...kept.map(({ name }) => ({ name })), ...given];
}
