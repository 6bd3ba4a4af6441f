import { Badge, Button, Card, Group, Pagination, SimpleGrid, Text, Title } from "@mantine/core";
import { IconApps } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useId, useState } from "react";
import { useApi } from "~/data/useApi";
import { usePaging, useUrlState } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Empty } from "~/ui/Empty";
import { plural } from "~/ui/format";
import { Loaded } from "~/ui/Loaded";
import { Page } from "~/ui/Page";
import { InstallModal } from "./InstallModal";

export default function CataloguePage() {
  const [, setSearch] = useUrlState();
  const offerings = useApi("/tenants/{id}/offerings", {
    path: { id: useTenantId() },
    query: { page: usePaging().page, limit: 60 },
  });
  const [chosen, setChosen] = useState<Schemas["OfferedFlow"]>();
  return (
    <Page title="Catalogue" description="Install a flow to get an agent of your own.">
      <Loaded query={offerings}>
        {({ data, total, page, limit }) =>
          total === 0 ? (
            <Card padding={0}>
              <Empty
                icon={IconApps}
                title="Nothing is on offer yet"
                text="Ask the platform's administrator to offer a flow to this tenant."
              />
            </Card>
          ) : (
            <>
              <SimpleGrid cols={{ base: 1, xs: 2, lg: 3 }}>
                {data.map((offer) => (
                  <OfferCard
                    key={`${offer.flow.configMap}/${offer.flow.key}`}
                    offer={offer}
                    onInstall={() => setChosen(offer)}
                  />
                ))}
              </SimpleGrid>
              <Pagination
                size="sm"
                hideWithOnePage
                total={Math.ceil(total / limit)}
                value={page}
                onChange={(to) => setSearch({ page: `${to}` })}
                getControlProps={(control) => ({ "aria-label": `${control} page` })}
              />
            </>
          )
        }
      </Loaded>
      {chosen && <InstallModal offer={chosen} onClose={() => setChosen(undefined)} />}
    </Page>
  );
}

function OfferCard({ offer, onInstall }: { offer: Schemas["OfferedFlow"]; onInstall(): void }) {
  const id = useId();
  const canInstall = useCaller().can("agents.write");
  const { models, problem, provider, version } = offer;
  const variables = offer.variables.filter((variable) => variable.neededWithModel).length;
  const origin = [provider && `By ${provider}`, version && `Version ${version}`].filter(Boolean).join(" · ");
  return (
    <Card component="section" aria-labelledby={id} padding="md">
      <Title order={2} id={id}>
        {offer.name}
      </Title>
      <Text c="dimmed" mt={4}>
        {offer.description}
      </Text>
      <Text size="xs" c="dimmed" mt="xs" flex={1}>
        {origin}
      </Text>
      {problem ? (
        <Text size="xs" mt="md">
          Not available to this tenant: {problem.message}
        </Text>
      ) : (
        <Group justify="space-between" mt="md" gap="xs" wrap="nowrap">
          <Group gap={6}>
            {models.model !== "unused" && <Badge>Uses a model</Badge>}
            {models.embeddingModel !== "unused" && <Badge>Uses embeddings</Badge>}
            {variables > 0 && <Badge>{plural(variables, "variable")}</Badge>}
          </Group>
          {canInstall && (
            <Button variant="default" size="xs" flex="none" aria-describedby={id} onClick={onInstall}>
              Install
            </Button>
          )}
        </Group>
      )}
    </Card>
  );
}
