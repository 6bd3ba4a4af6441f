import { NativeSelect, NumberInput, SimpleGrid, Text } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useCaller } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { count } from "~/ui/format";
import { Loaded } from "~/ui/Loaded";
import { planOptions, usePlans } from "./plans";

type Limit = keyof Schemas["TenantLimits"];

const LIMITS: { name: Limit; label: string; ofPeople?: boolean }[] = [
  { name: "maxTokensPerMonth", label: "Tokens a month" },
  { name: "maxSpendPerMonth", label: "Spend a month" },
  { name: "requestsPerMinute", label: "Requests a minute" },
  { name: "tokensPerMinute", label: "Tokens a minute" },
  { name: "maxAgents", label: "Agents" },
  { name: "maxSharedRuns", label: "Shared runs at once" },
  { name: "maxUsers", label: "Users", ofPeople: true },
  { name: "maxGroups", label: "Groups", ofPeople: true },
];

export function PlanModal({ tenant, onClose }: { tenant: Schemas["Tenant"]; onClose(): void }) {
  const { api } = useTenure();
  const { features } = useCaller();
  const plans = usePlans();
  const [plan, setPlan] = useState(tenant.plan);
  const [typed, setTyped] = useState<Partial<Record<Limit, number | string>>>({});
  const limitsOf = (name: string) => plans.data?.data.find((known) => known.name === name)?.limits ?? {};
  // The API gives the limits in force, so those that differ from the plan's are the tenant's own.
  const own = (name: Limit) => (tenant.limits[name] === limitsOf(tenant.plan)[name] ? "" : (tenant.limits[name] ?? ""));
  const changed = LIMITS.map(({ name }) => name).filter((name) => (typed[name] ?? own(name)) !== own(name));

  const action = useAction({
    run() {
      const limits = Object.fromEntries(changed.map((name) => [name, typed[name] === "" ? null : Number(typed[name])]));
      const body = { plan: plan === tenant.plan ? undefined : plan, limits: changed.length > 0 ? limits : undefined };
      return api.patch("/tenants/{id}", { path: { id: tenant.id }, body });
    },
    done: "Saved",
    onSuccess: onClose,
  });

  return (
    <FormModal
      title={`Plan and limits of ${tenant.name}`}
      submitLabel="Save"
      action={action}
      disabled={plan === tenant.plan && changed.length === 0}
      onSubmit={() => action.mutate()}
      onClose={onClose}
    >
      <Loaded query={plans}>
        {({ data }) => (
          <>
            <NativeSelect
              label="Plan"
              data={planOptions(data, tenant.plan)}
              value={plan}
              onChange={(event) => setPlan(event.currentTarget.value)}
            />
            <SimpleGrid cols={2} verticalSpacing="sm">
              {LIMITS.filter(({ ofPeople }) => !ofPeople || features.signIn).map(({ name, label }) => {
                const ofPlan = limitsOf(plan)[name];
                return (
                  <NumberInput
                    key={name}
                    label={label}
                    placeholder={typeof ofPlan === "number" ? count(ofPlan) : "Unlimited"}
                    allowNegative={false}
                    allowDecimal={name === "maxSpendPerMonth"}
                    thousandSeparator=" "
                    maxLength={19}
                    value={typed[name] ?? own(name)}
                    onChange={(value) => setTyped({ ...typed, [name]: value })}
                  />
                );
              })}
            </SimpleGrid>
            <Text size="xs" c="dimmed">
              An empty field follows the plan.
            </Text>
          </>
        )}
      </Loaded>
    </FormModal>
  );
}
