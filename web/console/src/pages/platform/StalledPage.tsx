import { Box } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { words } from "~/ui/format";
import { TextLink } from "~/ui/links";
import { Named } from "~/ui/Named";
import { Page } from "~/ui/Page";

function linkTo({ kind, id, tenant }: Schemas["Stalled"]) {
  if (!tenant) {
    return <TextLink to="/platform/model-providers">{id}</TextLink>;
  }
  switch (kind) {
    case "tenant":
      return (
        <TextLink to="/platform/tenants" search={{ search: id }}>
          {id}
        </TextLink>
      );
    case "agent":
      return (
        <TextLink to="/t/$tenant/agents/$agent" params={{ tenant, agent: id }}>
          {id}
        </TextLink>
      );
    case "modelProvider":
      return (
        <TextLink to="/t/$tenant/models" params={{ tenant }}>
          {id}
        </TextLink>
      );
  }
}

export default function StalledPage() {
  return (
    <Page title="Stalled" description="Tenants, model providers and agents that wait for someone to correct them.">
      <DataTable
        label="Stalled"
        query={useApi("/stalled", { query: usePaging() })}
        rowKey={({ kind, id }) => `${kind}/${id}`}
        columns={[
          {
            title: "Resource",
            cell: (row) => (
              <Box miw={240}>
                <Named detail={`${words(row.kind)}${row.tenant && row.kind !== "tenant" ? ` of ${row.tenant}` : ""}`}>
                  {linkTo(row)}
                </Named>
              </Box>
            ),
          },
          { title: "Reason", cell: (row) => <Named detail={row.message}>{words(row.reason)}</Named> },
        ]}
        empty={<Empty icon={IconCircleCheck} title="Nothing is stalled" text="There is nothing for you to do here." />}
      />
    </Page>
  );
}
