import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { useTenantId } from "~/shell/workspace";
import { UsageStats } from "./UsageStats";

/** A month's totals against the tenant's present limits. */
export function TenantStats({ usage }: { usage: Schemas["Usage"] }) {
  const tenant = useApi("/tenants/{id}", { path: { id: useTenantId() } });
  return (
    <UsageStats
      usage={usage}
      tokens={{ used: usage.quotaTokens, limit: tenant.data?.limits.maxTokensPerMonth }}
      spend={{ used: usage.spend, limit: usage.maxSpendPerMonth }}
    />
  );
}
