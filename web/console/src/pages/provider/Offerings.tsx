import { IconBuildingStore } from "@tabler/icons-react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { count } from "~/ui/format";
import { TextLink } from "~/ui/links";
import { Named } from "~/ui/Named";

export function Offerings() {
  return (
    <DataTable
      label="Offerings"
      query={useApi("/provider/offerings", { query: usePaging() })}
      rowKey={(offering) => offering.id}
      columns={[
        {
          title: "Offering",
          cell: ({ id, name, description }) => (
            <Named detail={description}>
              <TextLink to="." search={{ tab: "agents", offering: id }}>
                {name}
              </TextLink>
            </Named>
          ),
        },
        { title: "Buyers", kind: "number", cell: (offering) => count(offering.buyers) },
        { title: "Agents", kind: "number", cell: (offering) => count(offering.agents) },
        { title: "Stalled", kind: "number", cell: (offering) => count(offering.stalledAgents) },
      ]}
      empty={
        <Empty
          icon={IconBuildingStore}
          title="No offerings yet"
          text="Ask the platform's administrator to put your flow in the catalogue, with you as its provider."
        />
      }
    />
  );
}
