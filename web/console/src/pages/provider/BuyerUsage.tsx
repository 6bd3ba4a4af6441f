import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { MonthSelect, useMonth } from "~/pages/usage/MonthSelect";
import { NoUsage } from "~/pages/usage/UsageRows";
import { INPUT, OUTPUT, RUNS, TOKENS } from "~/pages/usage/usageColumns";
import { DataTable } from "~/ui/DataTable";
import { Named } from "~/ui/Named";
import { Section } from "~/ui/Section";

export function BuyerUsage() {
  const usage = useApi("/provider/usage", { query: { ...usePaging(), month: useMonth() } });
  return (
    <Section flush title="Runs of your offerings" description="By months in UTC" actions={<MonthSelect />}>
      <DataTable<Schemas["BuyerUsage"]>
        bare
        label="Usage by buyer"
        query={usage}
        rowKey={(buyer) => buyer.tenantId}
        columns={[{ title: "Buyer", cell: (buyer) => <Named>{buyer.tenantId}</Named> }, RUNS, INPUT, OUTPUT, TOKENS]}
        empty={<NoUsage />}
      />
    </Section>
  );
}
