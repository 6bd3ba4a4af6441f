import { Button, Stack } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useApi } from "~/data/useApi";
import { addressOf } from "~/pages/people/names";
import { useDialog } from "~/pages/people/useDialog";
import { useOwnAccount } from "~/pages/people/useOwnAccount";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { Facts } from "~/ui/Facts";
import { Loaded } from "~/ui/Loaded";
import { Notice } from "~/ui/Notice";
import { Section } from "~/ui/Section";
import { Time } from "~/ui/Time";
import { StartTransferDialog } from "./StartTransferDialog";
import { isUnderWay, TransferSteps } from "./TransferSteps";

type Transfer = Schemas["Transfer"];

const REASONS: Record<string, string> = {
  "party-left": " because one of the two left the tenant",
  "party-suspended": " because one of the two was suspended",
  "tenant-deleted": " because the tenant was deleted",
};

export function OwnershipTab() {
  const path = { id: useTenantId() };
  const { api } = useTenure();
  const { can, role, actingAs } = useCaller();
  const me = useOwnAccount();
  const query = useApi("/tenants/{id}/transfer-ownership", { path });
  const { dialog, open, close } = useDialog();
  const isOwner = role === "owner" && !actingAs;

  const cancel = (
    <ConfirmModal
      title="Cancel the transfer"
      submitLabel="Cancel transfer"
      run={() => api.post("/tenants/{id}/cancel-transfer", { path })}
      done="Transfer cancelled"
      onClose={close}
    >
      The owner stays the same, and the links that were sent stop working. A new transfer starts at the first step.
    </ConfirmModal>
  );
  const underWay = (transfer: Transfer) => (
    <Section
      title="A transfer is under way"
      actions={
        (can("users.manage") || transfer.newOwner.userId === me?.id) && (
          <Button variant="default" onClick={() => open(cancel)}>
            Cancel transfer
          </Button>
        )
      }
    >
      <Stack gap="lg">
        <Facts
          facts={{
            From: addressOf(transfer.owner),
            To: addressOf(transfer.newOwner),
            Started: <Time value={transfer.startedAt} />,
          }}
        />
        <TransferSteps transfer={transfer} />
      </Stack>
    </Section>
  );
  const atRest = (last: Transfer | undefined) => (
    <>
      {last && <Outcome transfer={last} />}
      <Section
        title="Transfer the ownership"
        description={`${isOwner ? "You" : "Only the owner"} can hand this tenant to another member. It takes at least four days.`}
        actions={
          isOwner &&
          me && <Button onClick={() => open(<StartTransferDialog me={me} onClose={close} />)}>Start a transfer</Button>
        }
      >
        <TransferSteps />
      </Section>
    </>
  );
  return (
    <>
      <Loaded query={query}>{(latest) => (latest && isUnderWay(latest) ? underWay(latest) : atRest(latest))}</Loaded>
      {dialog}
    </>
  );
}

function Outcome({ transfer: { step, reason = "", newOwner, stepStartedAt } }: { transfer: Transfer }) {
  const how = step === "expired" ? "expired" : `was ${step}`;
  return (
    <Notice tone={step === "completed" ? "good" : "info"}>
      The last transfer, to {addressOf(newOwner)}, {how} on <Time value={stepStartedAt} />
      {REASONS[reason]}.
    </Notice>
  );
}
