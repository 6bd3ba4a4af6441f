import type { Schemas } from "@tenure/sdk";
import type { Column } from "~/ui/DataTable";
import { count, duration, money, words } from "~/ui/format";
import { Status, type Tone } from "~/ui/Status";
import { Time } from "~/ui/Time";
import { AgentLink } from "./AgentLink";

type Run = Schemas["RecordedRun"];

export const OUTCOMES = ["succeeded", "failed", "cancelled", "timed_out", "unavailable"] as const;

const TONES: Record<Run["outcome"], Tone> = {
  succeeded: "good",
  failed: "bad",
  cancelled: "off",
  timed_out: "warning",
  unavailable: "warning",
};

const CALLERS: Record<Run["caller"]["kind"], string> = {
  key: "API key",
  user: "User",
  serviceAccount: "Service account",
  token: "Token",
};

function tokens({ inputTokens, outputTokens, estimated }: Run) {
  return (
    <span title={`${count(inputTokens)} in, ${count(outputTokens)} out${estimated ? ", estimated" : ""}`}>
      {estimated && "about "}
      {count(inputTokens + outputTokens)}
    </span>
  );
}

function caller({ caller: { kind, id, name } }: Run) {
  return <span title={`${CALLERS[kind]} ${id}`}>{name || CALLERS[kind]}</span>;
}

export function runColumns(agents: Schemas["AgentPage"] | undefined, hideAgent = false): Column<Run>[] {
  return [
    { title: "Time", cell: (run) => <Time value={run.startedAt} /> },
    { title: "Agent", hidden: hideAgent, cell: (run) => <AgentLink id={run.agentId} among={agents} /> },
    { title: "Caller", cell: caller },
    { title: "Outcome", cell: (run) => <Status tone={TONES[run.outcome]}>{words(run.outcome)}</Status> },
    { title: "Duration", kind: "number", cell: (run) => duration(run.durationMs) },
    { title: "Tokens", kind: "number", cell: tokens },
    { title: "Cost", kind: "number", cell: (run) => money(run.cost) },
  ];
}
