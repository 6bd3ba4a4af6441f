import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";

/** The tenant's newest agents, as many as one request gives. Reports have only ids, and take the names from here. */
export function useAgents() {
  const input = { path: { id: useTenantId() }, query: { limit: 100 } };
  return useApi("/tenants/{id}/modules", input, { enabled: useCaller().can("tenants.list") });
}

export const agentName = (agent: Schemas["Agent"]): string => agent.displayName || agent.id;
