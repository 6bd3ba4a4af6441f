import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";

export const embeds = (model: Schemas["Model"]): boolean =>
  model.providers.some(({ features }) => features.includes("embeddings"));

/** The models and aliases that the tenant can call, for a select. */
export function useModels() {
  const query = useApi(
    "/tenants/{id}/models",
    { path: { id: useTenantId() }, query: { limit: 100 } },
    { enabled: useCaller().can("tenants.list") },
  );
  const all = query.data?.data ?? [];
  return {
    all,
    loading: query.isLoading,
    model: all.filter((model) => !embeds(model)).map(({ name }) => name),
    embeddingModel: all.filter(embeds).map(({ name }) => name),
  };
}

export function checkModelName(name: string): string | null {
  return /^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$/.test(name) ? null : "Use letters, digits and - . _ / : @ +";
}
