import type { Agent } from "./agent";

export interface Problem {
  text: string;
  /** Where the user can mend it. Absent if only the platform's administrator can. */
  remedy?: { label: string; place: "settings" | "runs" | "models" | "agents" };
}

const CHOOSE_MODEL = { label: "Choose a model", place: "settings" } as const;
const CHECK_MODELS = { label: "Check models", place: "models" } as const;
const CHECK_SETTINGS = { label: "Check settings", place: "settings" } as const;
const SEE_RUNS = { label: "See runs", place: "runs" } as const;

const STALLS: Record<string, Problem> = {
  ModelNotChosen: { text: "It needs a model.", remedy: CHOOSE_MODEL },
  ModelNotOffered: { text: "Its model is not offered to this tenant.", remedy: CHOOSE_MODEL },
  ModelNotRoutable: { text: "Its flow cannot use the model that was chosen.", remedy: CHECK_SETTINGS },
  LimitReached: {
    text: "There are more agents than the plan allows. Delete one, or ask for a higher limit.",
    remedy: { label: "See all agents", place: "agents" },
  },
};

const FAILURES: Record<string, Problem> = {
  model_key_refused: { text: "The model's provider refused the key", remedy: CHECK_SETTINGS },
  model_not_found: { text: "The model was not found", remedy: CHOOSE_MODEL },
  model_rate_limited: { text: "The model was over a limit", remedy: CHECK_MODELS },
  model_error: { text: "The model gave an error", remedy: CHECK_MODELS },
  address_blocked: { text: "The flow called an address that is not allowed", remedy: CHECK_SETTINGS },
  unreachable: { text: "A service that the flow calls did not answer", remedy: CHECK_SETTINGS },
  missing_variable: { text: "A variable was missing", remedy: CHECK_SETTINGS },
  component_error: { text: "A step of the flow failed", remedy: SEE_RUNS },
  runtime_unavailable: { text: "The runtime was not available", remedy: SEE_RUNS },
  timed_out: { text: "The run took too long", remedy: SEE_RUNS },
};

export function explainStall({ reason, message }: NonNullable<Agent["stalled"]>, missingVariables: string[]): Problem {
  if (missingVariables.length > 0) {
    return {
      text: `It needs a value for ${new Intl.ListFormat("en").format(missingVariables)}.`,
      remedy: { label: "Set variables", place: "settings" },
    };
  }
  return STALLS[reason] ?? { text: `The platform's administrator has to fix this: ${message}` };
}

export const explainFailure = (kind: string): Problem =>
  FAILURES[kind] ?? { text: "The runtime failed", remedy: SEE_RUNS };
