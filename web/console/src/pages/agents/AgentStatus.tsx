import { Status } from "~/ui/Status";
import type { Agent } from "./agent";

export function AgentStatus({ agent }: { agent: Agent }) {
  if (agent.status === "deleted") {
    return <Status tone="off">Deleted</Status>;
  }
  if (agent.suspended || agent.status === "suspended") {
    return <Status tone="off">Suspended</Status>;
  }
  if (agent.stalled) {
    return <Status tone="warning">Stalled</Status>;
  }
  return agent.ready ? <Status tone="good">Ready</Status> : <Status tone="busy">Starting</Status>;
}
