import { Card, Stack } from "@mantine/core";
import { Rows } from "~/ui/DataTable";
import { Dialog } from "~/ui/Dialog";
import { Facts } from "~/ui/Facts";
import { compact, money } from "~/ui/format";
import { Named } from "~/ui/Named";
import { type Provider, providerName } from "./providerHealth";

export function ProviderDialog({ provider, onClose }: { provider: Provider; onClose(): void }) {
  const { id, type, baseUrl, priority, limits, lastCheck, models, missingModels, unlistedModels } = provider;
  return (
    <Dialog title={providerName(provider)} size="lg" onClose={onClose}>
      <Stack>
        <Facts
          facts={{
            Id: id,
            Type: type,
            Address: baseUrl,
            Priority: priority,
            "Health score": lastCheck && `${Math.round(lastCheck.score * 100)}%`,
            "Spend a month": typeof limits.maxSpendPerMonth === "number" && `Up to ${money(limits.maxSpendPerMonth)}`,
            "No longer listed": missingModels.join(", "),
            "Also available": unlistedModels.join(", "),
          }}
        />
        <Card padding={0}>
          <Rows
            label="Models"
            rows={models}
            rowKey={(model) => model.name}
            columns={[
              {
                title: "Model",
                cell: ({ name, suspended, features }) => (
                  <Named detail={suspended ? "Suspended" : features?.join(", ")}>{name}</Named>
                ),
              },
              {
                title: "Context",
                kind: "number",
                cell: (model) => model.contextWindow && compact(model.contextWindow),
              },
              { title: "Input, a million", kind: "number", cell: ({ price }) => money(price.input) },
              { title: "Output, a million", kind: "number", cell: ({ price }) => money(price.output) },
            ]}
          />
        </Card>
      </Stack>
    </Dialog>
  );
}
