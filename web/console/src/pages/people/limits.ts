import type { Schemas } from "@tenure/sdk";
import { compact, money } from "~/ui/format";
import { changes } from "./changes";

type Limits = Schemas["PersonalLimits"];

interface Limited {
  limits: Limits;
  autoOptimize?: boolean | null;
}

export const LIMITS = [
  { field: "requestsPerMinute", label: "Requests a minute", min: 1, max: 1e9, format: compact },
  { field: "tokensPerMinute", label: "Tokens a minute", min: 1, max: 1e12, format: compact },
  { field: "maxTokensPerMonth", label: "Tokens a month", min: 0, max: 1e15, format: compact },
  { field: "maxSpendPerMonth", label: "Spend a month", min: 0, max: 1e9, format: money },
] as const;

/** The limits and miser mode of a user or a group, as a form holds them. */
export type LimitValues = Record<keyof Limits, number | string> & { miserMode: string };

export function limitValues({ limits, autoOptimize }: Limited = { limits: {} }): LimitValues {
  return {
    requestsPerMinute: limits.requestsPerMinute ?? "",
    tokensPerMinute: limits.tokensPerMinute ?? "",
    maxTokensPerMonth: limits.maxTokensPerMonth ?? "",
    maxSpendPerMonth: limits.maxSpendPerMonth ?? "",
    miserMode: `${autoOptimize ?? ""}`,
  };
}

/** The part of a request that makes these values of `before`. An emptied field becomes null. */
export function limitChanges(before: Limited | undefined, values: LimitValues): Partial<Limited> {
  const old = limitValues(before);
  const numbers = (from: LimitValues): Limits =>
    Object.fromEntries(LIMITS.map(({ field }) => [field, from[field] === "" ? null : Number(from[field])]));
  const limits = changes(numbers(old), numbers(values));
  const autoOptimize = values.miserMode === "" ? null : values.miserMode === "true";
  return {
    ...(Object.keys(limits).length > 0 && { limits }),
    ...(values.miserMode !== old.miserMode && { autoOptimize }),
  };
}

export function limitsInWords(limits: Limits): string {
  return LIMITS.flatMap(({ field, label, format }) => {
    const value = limits[field];
    return typeof value === "number" ? `${format(value)} ${label.toLowerCase()}` : [];
  }).join(", ");
}
