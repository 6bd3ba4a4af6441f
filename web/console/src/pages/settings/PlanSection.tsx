import { SimpleGrid } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { useCaller } from "~/shell/workspace";
import { Facts } from "~/ui/Facts";
import { count, money, plural, words } from "~/ui/format";
import { Loaded } from "~/ui/Loaded";
import { Section } from "~/ui/Section";

export function PlanSection({ tenant }: { tenant: Schemas["Tenant"] }) {
  const { features } = useCaller();
  const plans = useApi("/plans", { query: { limit: 100 } });
  const plan = plans.data?.data.find(({ name }) => name === tenant.plan);
  const limit = (field: keyof Schemas["TenantLimits"], format = count) => {
    const value = tenant.limits[field] ?? plan?.limits[field];
    return typeof value === "number" ? format(value) : plan && "No limit";
  };
  const included = (feature: boolean) => (feature ? "Included" : "Not included");

  return (
    <Section title="Plan" description="Whoever provides the service changes it. The limits of a tenant above hold too.">
      <Loaded query={plans}>
        {() => (
          <SimpleGrid cols={{ base: 1, xs: 2 }} style={{ alignItems: "start" }}>
            <Facts
              facts={{
                Plan: words(tenant.plan),
                Runtime: plan && words(plan.tenancy),
                Agents: limit("maxAgents"),
                Users: features.signIn && limit("maxUsers"),
                Groups: features.signIn && limit("maxGroups"),
                "Audit log export": included(features.auditExport),
                "Own model providers": included(features.customProviders),
              }}
            />
            <Facts
              facts={{
                "Requests a minute": limit("requestsPerMinute"),
                "Tokens a minute": limit("tokensPerMinute"),
                "Tokens a month": limit("maxTokensPerMonth"),
                "Spend a month": limit("maxSpendPerMonth", money),
                "Shared runs at once": limit("maxSharedRuns"),
                "Request size": limit("maxBodyBytes", (bytes) => `${count(Math.round(bytes / 1024))} KiB`),
                "Audit log kept for": plural(tenant.auditRetentionDays, "day"),
              }}
            />
          </SimpleGrid>
        )}
      </Loaded>
    </Section>
  );
}
