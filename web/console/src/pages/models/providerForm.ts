import type { FormRulesRecord } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import type { Amount } from "~/pages/keys/LimitInput";
import { checkModelName } from "./useModels";

export type Provider = Schemas["ModelProvider"];

/** A hosted type has a default address, and needs a key. */
export const TYPES: Record<Schemas["ModelProviderType"], { label: string; hosted?: true }> = {
  generic: { label: "OpenAI-compatible" },
  openai: { label: "OpenAI", hosted: true },
  azure: { label: "Azure OpenAI" },
  anthropic: { label: "Anthropic", hosted: true },
  gemini: { label: "Gemini", hosted: true },
  groq: { label: "Groq", hosted: true },
  openrouter: { label: "OpenRouter", hosted: true },
  ollama: { label: "Ollama" },
  vllm: { label: "vLLM" },
  llamacpp: { label: "llama.cpp" },
};

/** The id is the tenant's, a dot, and the name. */
export const nameOf = ({ id, tenant }: Provider): string =>
  id.startsWith(`${tenant}.`) ? id.slice(tenant.length + 1) : id;

/** A model also carries the fields that the form does not show, because a patch replaces the whole list. */
type ModelValues = Schemas["ProviderModel"] & { row: number; input: Amount; output: Amount };

export interface ProviderValues {
  name: string;
  type: Schemas["ModelProviderType"];
  baseUrl: string;
  apiKey: string;
  priority: Amount;
  healthCheck: boolean;
  models: ModelValues[];
}

let lastRow = 0;

export function modelValues(
  model: Schemas["ProviderModel"] = { name: "", price: { input: 0, output: 0 } },
): ModelValues {
  return {
    upstreamName: "",
    features: [],
    ...model,
    row: ++lastRow,
    input: model.price.input,
    output: model.price.output,
  };
}

export function valuesOf(provider: Provider | undefined): ProviderValues {
  return {
    name: provider ? nameOf(provider) : "",
    type: provider?.type ?? "generic",
    baseUrl: provider?.baseUrl ?? "",
    apiKey: "",
    priority: provider?.priority ?? 0,
    healthCheck: provider?.healthCheck ?? true,
    models: provider?.models.map((model) => modelValues(model)) ?? [modelValues()],
  };
}

export function bodyOf(values: ProviderValues): Schemas["NewModelProvider"] {
  return {
    ...values,
    baseUrl: values.baseUrl.trim() || undefined,
    apiKey: values.apiKey.trim() || undefined,
    priority: Number(values.priority),
    models: values.models.map(({ row: _, input, output, ...model }) => ({
      ...model,
      upstreamName: model.upstreamName?.trim() || undefined,
      price: { ...model.price, input: Number(input), output: Number(output) },
    })),
  };
}

export function patchOf(before: ProviderValues, after: ProviderValues): Schemas["ModelProviderPatch"] {
  const body = bodyOf(after);
  const old = bodyOf(before);
  const changed = <Field extends keyof typeof body>(field: Field) =>
    JSON.stringify(body[field]) === JSON.stringify(old[field]) ? undefined : body[field];
  return {
    type: changed("type"),
    baseUrl: old.baseUrl && !body.baseUrl ? null : changed("baseUrl"),
    apiKey: body.apiKey,
    priority: changed("priority"),
    healthCheck: changed("healthCheck"),
    models: changed("models"),
  };
}

/** The API sends a stored key to no other address than the one that it was given for. */
export function needsKey(values: ProviderValues, provider: Provider | undefined): boolean {
  return provider
    ? provider.hasApiKey && (values.type !== provider.type || values.baseUrl.trim() !== provider.baseUrl)
    : TYPES[values.type].hosted === true && !values.baseUrl;
}

export function rulesFor(provider: Provider | undefined): FormRulesRecord<ProviderValues> {
  return {
    name: (name) =>
      provider || /^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/.test(name) ? null : "Use lower-case letters, digits and hyphens",
    baseUrl: (url, { type }) =>
      /^https:\/\/./.test(url.trim()) || (!url && TYPES[type].hosted)
        ? null
        : "Give an address that begins with https://",
    apiKey: (key, values) => (!key.trim() && needsKey(values, provider) ? "Give the key for this address" : null),
    models: { name: checkModelName },
  };
}
