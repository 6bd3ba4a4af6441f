import { NativeSelect } from "@mantine/core";
import { IconRobot } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { usePaging, useUrlState } from "~/data/useUrlState";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { words } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Status } from "~/ui/Status";
import { Time } from "~/ui/Time";

function statusOf({ status, ready, stalledReason }: Schemas["SoldAgent"]) {
  if (status !== "active") {
    return <Status tone="off">{words(status)}</Status>;
  }
  if (stalledReason) {
    return <Status tone="warning">{words(stalledReason)}</Status>;
  }
  return <Status tone={ready ? "good" : "busy"}>{ready ? "Ready" : "Starting"}</Status>;
}

export function SoldAgents() {
  const [{ offering }, setSearch] = useUrlState();
  const offerings = useApi("/provider/offerings", { query: { limit: 100 } }).data?.data ?? [];
  const agents = useApi("/provider/agents", { query: { ...usePaging(), offering: offering || undefined } });
  const nameOf = (id: string) => offerings.find((known) => known.id === id)?.name ?? id;
  const ids = new Set([...offerings.map(({ id }) => id), ...(offering ? [offering] : [])]);
  return (
    <>
      <NativeSelect
        aria-label="Offering"
        w={{ base: "100%", xs: 240 }}
        data={[{ value: "", label: "All offerings" }, ...[...ids].map((value) => ({ value, label: nameOf(value) }))]}
        value={offering ?? ""}
        onChange={(event) => setSearch({ offering: event.currentTarget.value })}
      />
      <DataTable
        label="Agents"
        query={agents}
        rowKey={(agent) => agent.id}
        columns={[
          { title: "Buyer", cell: (agent) => <Named detail={agent.buyerId}>{agent.buyerName}</Named> },
          { title: "Offering", cell: (agent) => nameOf(agent.offering) },
          { title: "Version", cell: (agent) => agent.offeringVersion },
          { title: "Status", cell: statusOf },
          { title: "Installed", cell: (agent) => <Time value={agent.createdAt} /> },
        ]}
        empty={<Empty icon={IconRobot} title="No agents yet" text="They appear when a buyer installs an offering." />}
      />
    </>
  );
}
