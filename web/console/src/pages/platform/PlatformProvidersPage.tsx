import { Button, Group, Text } from "@mantine/core";
import { IconServer } from "@tabler/icons-react";
import { useState } from "react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { duration, money } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Page } from "~/ui/Page";
import { Status } from "~/ui/Status";
import { Time } from "~/ui/Time";
import { ProviderDialog } from "./ProviderDialog";
import { healthOf, type Provider, providerName } from "./providerHealth";

const MODELS_SHOWN = 3;

function health(provider: Provider) {
  const { tone, text, problem } = healthOf(provider);
  return (
    <Named detail={problem}>
      <Status tone={tone} fw={400}>
        {text}
      </Status>
    </Named>
  );
}

function prices({ models }: Provider) {
  return (
    <>
      {models.slice(0, MODELS_SHOWN).map(({ name, price }) => (
        <Group key={name} justify="space-between" gap="0 16px" fz="xs">
          <span>{name}</span>
          <span>
            {money(price.input)} / {money(price.output)}
          </span>
        </Group>
      ))}
      {models.length > MODELS_SHOWN && (
        <Text size="xs" c="dimmed">
          and {models.length - MODELS_SHOWN} more
        </Text>
      )}
    </>
  );
}

export default function PlatformProvidersPage() {
  const [shown, setShown] = useState<Provider>();
  const details = (provider: Provider) => (
    <Button
      size="compact-sm"
      fz="xs"
      variant="default"
      aria-label={`Details of ${providerName(provider)}`}
      onClick={() => setShown(provider)}
    >
      Details
    </Button>
  );
  return (
    <Page title="Model providers" description="The platform's providers. Prices are for a million tokens, in and out.">
      <DataTable
        label="Model providers"
        query={useApi("/model-providers", { query: usePaging() })}
        rowKey={(provider) => provider.id}
        columns={[
          { title: "Provider", cell: (row) => <Named detail={row.displayName && row.id}>{providerName(row)}</Named> },
          { title: "Health", cell: health },
          { title: "Latency", kind: "number", cell: ({ lastCheck }) => lastCheck && duration(lastCheck.latencyMs) },
          { title: "Last check", cell: ({ lastCheck }) => <Time value={lastCheck?.at} /> },
          { title: "Models", cell: prices },
          { title: "Actions", kind: "actions", cell: details },
        ]}
        empty={<Empty icon={IconServer} title="No model providers" text="Apply a ModelProvider with kubectl." />}
      />
      {shown && <ProviderDialog provider={shown} onClose={() => setShown(undefined)} />}
    </Page>
  );
}
