import type { Schemas } from "@tenure/sdk";
import { useCaller, useTenantId } from "~/shell/workspace";
import { TextLink } from "~/ui/links";
import { agentName } from "./useAgents";

interface Props {
  id: string;
  /** From `useAgents`. */
  among: Schemas["AgentPage"] | undefined;
}

/** An agent's name, which leads to its page unless that is known to be gone. */
export function AgentLink({ id, among }: Props) {
  const tenant = useTenantId();
  const { can } = useCaller();
  const agent = among?.data.find((known) => known.id === id);
  const gone = agent ? agent.status === "deleted" : among && among.total === among.data.length;
  const name = agent ? agentName(agent) : id;
  return gone || !can("agents.read") ? (
    name
  ) : (
    <TextLink to="/t/$tenant/agents/$agent" params={{ tenant, agent: id }}>
      {name}
    </TextLink>
  );
}
