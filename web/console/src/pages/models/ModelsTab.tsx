import { Badge, Button, Group, Stack, Text } from "@mantine/core";
import { IconCpu } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useState } from "react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { Examples } from "~/pages/keys/Examples";
import { SCOPES } from "~/pages/keys/scopes";
import { modelExamples } from "~/pages/keys/snippets";
import { useTenantId } from "~/shell/workspace";
import { DataTable } from "~/ui/DataTable";
import { Dialog } from "~/ui/Dialog";
import { Empty } from "~/ui/Empty";
import { compact, money, words } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Status } from "~/ui/Status";
import { embeds } from "./useModels";

type Choice = Schemas["ModelChoice"];

const REASONS: Record<Choice["reason"], string> = {
  default: "The default",
  free: "Free",
  cheaper: "Cheaper than the default",
  fastest: "The fastest",
  fallback: "Fallback",
  unhealthy: "Tried last",
  slow: "Slow, so tried last",
};

export function ModelsTab() {
  const models = useApi("/tenants/{id}/models", { path: { id: useTenantId() }, query: usePaging() });
  const [called, setCalled] = useState<Schemas["Model"]>();
  return (
    <>
      <DataTable
        label="Models"
        query={models}
        rowKey={(model) => model.name}
        empty={
          <Empty
            icon={IconCpu}
            title="No models yet"
            text="Ask the platform's administrator to offer one, or add a provider of your own."
          />
        }
        columns={[
          {
            title: "Model",
            cell: ({ name, aliasOf }) => <Named detail={aliasOf && `Alias of ${aliasOf}`}>{name}</Named>,
          },
          { title: "Features", cell: (model) => <Features model={model} /> },
          {
            title: "Providers, in order",
            cell: ({ providers }) => (
              <Stack component="ol" gap="xs" m={0} p={0} style={{ listStyle: "none" }}>
                {providers.map((choice) => (
                  <Provider key={choice.modelProvider} choice={choice} />
                ))}
              </Stack>
            ),
          },
          { title: "Input price", kind: "number", cell: ({ providers: [first] }) => first && money(first.price.input) },
          {
            title: "Output price",
            kind: "number",
            cell: ({ providers: [first] }) => first && money(first.price.output),
          },
          {
            title: "Actions",
            kind: "actions",
            cell: (model) => (
              <Button
                variant="default"
                size="xs"
                aria-label={`Show code for ${model.name}`}
                onClick={() => setCalled(model)}
              >
                Show code
              </Button>
            ),
          },
        ]}
      />
      <Text size="xs" c="dimmed">
        Prices are for a million tokens. A call goes to the first provider, and to the next if that one fails.
      </Text>
      {called && (
        <Dialog title={`Call ${called.name}`} size="lg" onClose={() => setCalled(undefined)}>
          <Text mb="sm">Set TENURE_API_KEY to a key with the permission “{SCOPES.inference.label}”.</Text>
          <Examples at={(gatewayUrl) => modelExamples(gatewayUrl, called.name, embeds(called))} />
        </Dialog>
      )}
    </>
  );
}

function Features({ model }: { model: Schemas["Model"] }) {
  const features = new Set(model.providers.flatMap((choice) => choice.features));
  const context = Math.max(0, ...model.providers.map((choice) => choice.contextWindow ?? 0));
  return (
    <Group gap={4}>
      {!embeds(model) && <Badge>Chat</Badge>}
      {[...features].map((feature) => (
        <Badge key={feature}>{words(feature)}</Badge>
      ))}
      {context > 0 && <Badge>{compact(context)} context</Badge>}
    </Group>
  );
}

function Provider({ choice: { modelProvider, healthy, reason, price } }: { choice: Choice }) {
  return (
    <li>
      <Text span mr="xs">
        {modelProvider}
      </Text>{" "}
      <Status size="xs" c="dimmed" tone={healthy === undefined ? "off" : healthy ? "good" : "bad"}>
        {healthy === undefined ? "Not checked" : healthy ? "Healthy" : "Unhealthy"}
      </Status>
      <Text size="xs" c="dimmed">
        {REASONS[reason]} · {money(price.input)} in, {money(price.output)} out
      </Text>
    </li>
  );
}
