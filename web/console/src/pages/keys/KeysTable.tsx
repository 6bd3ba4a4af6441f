import { Text } from "@mantine/core";
import { IconKey } from "@tabler/icons-react";
import type { UseQueryResult } from "@tanstack/react-query";
import type { Schemas } from "@tenure/sdk";
import { useProjects } from "~/pages/agents/useProjects";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { count, money } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Status } from "~/ui/Status";
import { Time } from "~/ui/Time";
import { KeyActions } from "./KeyActions";
import { SCOPES } from "./scopes";

type Key = Schemas["Key"];

interface Props {
  query: UseQueryResult<Schemas["KeyPage"]>;
  emptyText: string;
  bare?: boolean;
}

export function KeysTable({ query, emptyText, bare }: Props) {
  const projects = useProjects();
  const restrictions = ({ project, limits }: Key) =>
    [
      project && `Project ${projects.nameOf(project)}`,
      limits.requestsPerMinute && `${count(limits.requestsPerMinute)} requests a minute`,
      limits.tokensPerMinute && `${count(limits.tokensPerMinute)} tokens a minute`,
    ]
      .filter(Boolean)
      .join(" · ");
  return (
    <DataTable
      label="API keys"
      query={query}
      bare={bare}
      rowKey={(key) => key.accessId}
      empty={<Empty icon={IconKey} title="No keys yet" text={emptyText} />}
      columns={[
        {
          title: "Key",
          cell: (key) => (
            <Named detail={<span style={{ whiteSpace: "nowrap" }}>tenure_{key.accessId}</span>}>
              {key.subject ?? "Unnamed key"}
            </Named>
          ),
        },
        {
          title: "Permissions",
          cell: (key) => (
            <>
              {key.scopes.map((scope) => SCOPES[scope].label).join(", ")}
              <Text size="xs" c="dimmed">
                {restrictions(key)}
              </Text>
            </>
          ),
        },
        { title: "Owner", cell: ownerOf },
        { title: "Last used", cell: (key) => <Time value={key.lastUsedAt} /> },
        { title: "Expires", cell: (key) => <Expiry apiKey={key} /> },
        { title: "Spend this month", kind: "number", cell: spendOf },
        { title: "Actions", kind: "actions", cell: (key) => <KeyActions apiKey={key} /> },
      ]}
    />
  );
}

function ownerOf({ user, serviceAccount }: Key): string {
  if (user) {
    return user.email ?? "A user";
  }
  return serviceAccount ? (serviceAccount.name ?? "A service account") : "The tenant";
}

function spendOf({ spend, limits: { maxSpendPerMonth: limit } }: Key): string {
  return typeof limit === "number" ? `${money(spend)} of ${money(limit)}` : money(spend);
}

function Expiry({ apiKey: { revokedAt, expiresAt } }: { apiKey: Key }) {
  if (revokedAt) {
    return <Status tone="off">Revoked</Status>;
  }
  return expiresAt && Date.parse(expiresAt) <= Date.now() ? (
    <Status tone="off">Expired</Status>
  ) : (
    <Time value={expiresAt} />
  );
}
