import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { words } from "~/ui/format";

export const usePlans = () => useApi("/plans", { query: { limit: 100 } });

/** The plans that the caller may give. A tenant keeps its `present` one, even if that is not among them. */
export function planOptions(plans: Schemas["Plan"][], present?: string): { value: string; label: string }[] {
  const names = plans.filter((plan) => plan.assignable).map((plan) => plan.name);
  return (present && !names.includes(present) ? [present, ...names] : names).map((value) => ({
    value,
    label: words(value),
  }));
}
