import { Group, Skeleton, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useApi } from "~/data/useApi";
import classes from "~/pages/usage/Overview.module.css";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { count } from "~/ui/format";
import { TextLink } from "~/ui/links";
import { Section } from "~/ui/Section";
import { Status } from "~/ui/Status";
import { healthOf } from "./providerHealth";

function Count({ value, alarming, children }: { value?: number; alarming?: boolean; children: ReactNode }) {
  return (
    <Group component="li" justify="space-between" wrap="nowrap" px="md" py="sm">
      {children}
      {value === undefined ? (
        <Skeleton h={16} w={24} />
      ) : alarming ? (
        <Status tone={value > 0 ? "bad" : "good"} fw={600}>
          {count(value)}
        </Status>
      ) : (
        <Text fw={600}>{count(value)}</Text>
      )}
    </Group>
  );
}

export function PlatformHealth() {
  const active = useApi("/tenants", { query: { status: "active", limit: 1 } });
  const suspended = useApi("/tenants", { query: { status: "suspended", limit: 1 } });
  const stalled = useApi("/stalled", { query: { limit: 1 } });
  const providers = useApi("/model-providers", { query: { limit: 100 } });
  const failed = [active, suspended, stalled, providers].find((query) => query.isError);
  const unhealthy = providers.data?.data.filter((provider) => healthOf(provider).tone === "bad");
  return (
    <Section flush={!failed} title="Right now" description="Tenants and providers">
      {failed ? (
        <ErrorAlert error={failed.error} onRetry={failed.refetch} />
      ) : (
        <ul className={classes.list}>
          <Count value={active.data?.total}>
            <TextLink to="/platform/tenants" search={{ status: "active" }}>
              Active tenants
            </TextLink>
          </Count>
          <Count value={suspended.data?.total}>
            <TextLink to="/platform/tenants" search={{ status: "suspended" }}>
              Blocked or suspended
            </TextLink>
          </Count>
          <Count value={stalled.data?.total} alarming>
            <TextLink to="/platform/stalled">Stalled resources</TextLink>
          </Count>
          <Count value={unhealthy?.length} alarming>
            <TextLink to="/platform/model-providers">Unhealthy providers</TextLink>
          </Count>
        </ul>
      )}
    </Section>
  );
}
