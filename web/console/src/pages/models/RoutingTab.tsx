import { Button, Group, NativeSelect, Stack, Switch } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { oneOf } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { Facts } from "~/ui/Facts";
import { duration, money } from "~/ui/format";
import { GitOpsNotice } from "~/ui/GitOpsNotice";
import { Loaded } from "~/ui/Loaded";
import { Section } from "~/ui/Section";
import { AliasesSection } from "./AliasesSection";

type Routing = Schemas["Routing"];

const STRATEGIES = [
  { value: "cheapest", label: "Cheapest first" },
  { value: "priority", label: "By priority" },
  { value: "fastest", label: "Fastest first" },
] as const;

export function RoutingTab() {
  const { can, projects } = useCaller();
  const query = useApi("/tenants/{id}", { path: { id: useTenantId() } });
  const tenant = query.data;
  if (!tenant) {
    return <Loaded query={query}>{() => null}</Loaded>;
  }
  const editable = can("tenants.update") && !projects && !tenant.managedByGitOps;
  return (
    <>
      {tenant.managedByGitOps && <GitOpsNotice kind="tenant" />}
      <StrategySection tenant={tenant} editable={editable} />
      <AliasesSection aliases={tenant.routing?.aliases ?? {}} editable={editable} />
      <Restrictions routing={tenant.routing ?? {}} />
    </>
  );
}

function StrategySection({ tenant, editable }: { tenant: Schemas["Tenant"]; editable: boolean }) {
  const { api } = useTenure();
  const [edits, setEdits] = useState<Routing>({});
  const { strategy, autoOptimize } = { ...tenant.routing, ...edits };
  const save = useAction({
    run: () => api.patch("/tenants/{id}", { path: { id: tenant.id }, body: { routing: edits } }),
    done: "Routing saved",
    onSuccess: () => setEdits({}),
  });
  const inherited =
    tenant.parent && typeof autoOptimize !== "boolean"
      ? " Until you change it, the parent tenant's choice applies."
      : "";
  return (
    <Section title="Choice of provider" description="For a model that several providers serve.">
      <Stack maw={560}>
        <NativeSelect
          label="Strategy"
          disabled={!editable}
          data={[
            { value: "", label: tenant.parent ? "As the parent tenant" : "Default (cheapest first)" },
            ...STRATEGIES,
          ]}
          value={strategy ?? ""}
          onChange={({ currentTarget }) =>
            setEdits({
              ...edits,
              strategy:
                oneOf(
                  STRATEGIES.map(({ value }) => value),
                  currentTarget.value,
                ) ?? null,
            })
          }
        />
        <Switch
          label="Miser mode"
          description={`With “Cheapest first”, calls go to a free provider, or to one that is over 20% cheaper than the default. Without it, they go by priority.${inherited}`}
          disabled={!editable}
          checked={autoOptimize ?? true}
          onChange={(event) => setEdits({ ...edits, autoOptimize: event.currentTarget.checked })}
        />
        <ErrorAlert error={save.error} />
        {editable && (
          <Group>
            <Button loading={save.isPending} disabled={Object.keys(edits).length === 0} onClick={() => save.mutate()}>
              Save changes
            </Button>
          </Group>
        )}
      </Stack>
    </Section>
  );
}

function Restrictions({ routing }: { routing: Routing }) {
  const list = (names?: string[] | null) => names && (names.join(", ") || "None");
  const facts = {
    "Allowed models": list(routing.models),
    "Allowed providers": list(routing.providers),
    "Highest price": typeof routing.maxPrice === "number" && money(routing.maxPrice),
    "Longest wait": routing.maxLatencyMs && duration(routing.maxLatencyMs),
    "Lowest health score": routing.minHealthScore,
    "Paid fallback": routing.fallbackToPaid === false && "Not allowed",
  };
  return (
    Object.values(facts).some(Boolean) && (
      <Section
        title="Restrictions"
        description="Only a parent tenant or the platform's administrator can loosen these."
      >
        <Facts facts={facts} />
      </Section>
    )
  );
}
