import { Badge, Button } from "@mantine/core";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { DataTable } from "~/ui/DataTable";
import { Named } from "~/ui/Named";
import { Section } from "~/ui/Section";
import { Time } from "~/ui/Time";
import { deviceOf } from "./device";

export function SessionsSection() {
  const { api } = useTenure();
  const sessions = useApi("/auth/sessions", {});
  const tenants = useApi("/auth/tenants", {}).data?.data;
  const end = useAction({
    run: (sessionId: string) => api.delete("/auth/sessions/{sessionId}", { path: { sessionId } }),
    done: "The session has ended",
    announceFailure: true,
  });
  return (
    <Section title="Sessions" description="Where you are signed in. End any that you do not know." flush>
      <DataTable
        bare
        label="Sessions"
        query={sessions}
        rowKey={({ id }) => id}
        empty={null}
        columns={[
          {
            title: "Device",
            cell: ({ user_agent, address }) => <Named detail={address}>{deviceOf(user_agent)}</Named>,
          },
          { title: "Tenant", cell: ({ tenant_id }) => tenants?.find(({ id }) => id === tenant_id)?.name ?? tenant_id },
          { title: "Last active", cell: ({ refreshed_at }) => <Time value={refreshed_at} /> },
          {
            title: "Actions",
            kind: "actions",
            cell: ({ id, current, user_agent }) =>
              current ? (
                <Badge miw="max-content">This session</Badge>
              ) : (
                <Button
                  size="xs"
                  variant="default"
                  aria-label={`End the session of ${deviceOf(user_agent)}`}
                  loading={end.isPending && end.variables === id}
                  onClick={() => end.mutate(id)}
                >
                  End
                </Button>
              ),
          },
        ]}
      />
    </Section>
  );
}
