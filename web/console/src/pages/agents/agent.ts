import type { Schemas } from "@tenure/sdk";

export type Agent = Schemas["Agent"];

export const nameOf = (agent: Agent): string => agent.displayName ?? agent.id;

/** The path parameters of the routes that change an agent. */
export const pathOf = (agent: Agent) => ({ id: agent.tenant, project: agent.project, agent: agent.id });

export const MODEL_FIELDS = [
  { field: "model", label: "Model" },
  { field: "embeddingModel", label: "Embedding model" },
] as const;
