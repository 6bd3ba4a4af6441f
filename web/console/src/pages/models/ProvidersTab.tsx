import { Button, Card, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconServer } from "@tabler/icons-react";
import { useEffect } from "react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { Named } from "~/ui/Named";
import { Section } from "~/ui/Section";
import { Status, type Tone } from "~/ui/Status";
import { ProviderActions } from "./ProviderActions";
import { ProviderModal } from "./ProviderModal";
import { nameOf, type Provider, TYPES } from "./providerForm";

const STARTING = "Starting";
const POLL_MILLIS = 2_000;

export function ProvidersTab() {
  return useCaller().features.customProviders ? (
    <Providers />
  ) : (
    <Card padding={0}>
      <Empty
        icon={IconServer}
        title="Your own providers are not available"
        text="To use your own model server or account, you need a plan that includes this, such as enterprise. The platform's administrator also has to turn it on."
      />
    </Card>
  );
}

function Providers() {
  const providers = useApi("/tenants/{id}/model-providers", { path: { id: useTenantId() }, query: usePaging() });
  const [adding, dialog] = useDisclosure();
  const starting = providers.data?.data.some((provider) => stateOf(provider).label === STARTING);
  const { refetch } = providers;
  // No live event says that a provider has become ready.
  useEffect(() => {
    const timer = starting ? setInterval(refetch, POLL_MILLIS) : undefined;
    return () => clearInterval(timer);
  }, [starting, refetch]);

  return (
    <>
      <Section
        title="Your providers"
        description="A model that they list is served by them alone, for this tenant and those below it."
        actions={<Button onClick={dialog.open}>Add provider</Button>}
        flush
      >
        <DataTable
          label="Your providers"
          query={providers}
          bare
          rowKey={(provider) => provider.id}
          empty={
            <Empty
              icon={IconServer}
              title="No providers yet"
              text="Add your own model server, or your account at a provider."
            />
          }
          columns={[
            { title: "Provider", cell: (provider) => <Named detail={provider.baseUrl}>{nameOf(provider)}</Named> },
            { title: "Status", cell: (provider) => <ProviderStatus provider={provider} /> },
            { title: "Type", cell: ({ type }) => TYPES[type].label },
            { title: "Models", cell: ({ models }) => models.map(({ name }) => name).join(", ") },
            { title: "Key", cell: ({ hasApiKey }) => (hasApiKey ? "Stored" : "None") },
            {
              title: "Actions",
              kind: "actions",
              cell: (provider) => provider.editable && <ProviderActions provider={provider} />,
            },
          ]}
        />
      </Section>
      {adding && <ProviderModal onClose={dialog.close} />}
    </>
  );
}

function stateOf({ suspended, stalled, ready, lastCheck, missingModels }: Provider): {
  tone: Tone;
  label: string;
  why?: string;
} {
  if (suspended) {
    return { tone: "off", label: "Suspended" };
  }
  if (stalled) {
    return { tone: "warning", label: "Stalled", why: stalled.message };
  }
  if (lastCheck?.healthy === false) {
    return { tone: "bad", label: "Unhealthy", why: lastCheck.problem };
  }
  const why = missingModels.length > 0 ? `It does not offer ${missingModels.join(", ")}.` : undefined;
  return ready ? { tone: "good", label: "Ready", why } : { tone: "busy", label: STARTING };
}

function ProviderStatus({ provider }: { provider: Provider }) {
  const { tone, label, why } = stateOf(provider);
  return (
    <>
      <Status tone={tone}>{label}</Status>
      <Text size="xs" c="dimmed" maw={280}>
        {why} {!provider.editable && "Read-only: the platform's administrator manages it."}
      </Text>
    </>
  );
}
