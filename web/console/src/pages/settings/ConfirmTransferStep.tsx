import { Button, Stack, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { Schemas, UserTenant } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import type { ReactNode } from "react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { addressOf } from "~/pages/people/names";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { ButtonLink } from "~/ui/links";
import { Notice } from "~/ui/Notice";
import { Time } from "~/ui/Time";
import { LoadedOnce } from "./LoadedOnce";
import { NO_PROOF, ProofFields, proofOf } from "./ProofFields";
import { isUnderWay } from "./TransferSteps";

type Transfer = Schemas["Transfer"];

interface Props {
  tenant: UserTenant;
  token: string;
  /** A button for a user whose turn it is not. */
  otherAccount: ReactNode;
}

const MEANINGS: Partial<Record<Transfer["step"], string>> = {
  "first-confirmation": "This is the first of your two confirmations. A second mail follows in 24 hours.",
  "second-confirmation":
    "This is your last confirmation. In three days they are asked to accept, and until they do, you can cancel. " +
    "After that, you are an ordinary member, and cannot undo it.",
  acceptance: "If you accept, you are the owner at once, and the present owner is an ordinary member.",
};

export function ConfirmTransferStep({ tenant, token, otherAccount }: Props) {
  const path = { id: tenant.id };
  const { api } = useTenure();
  const latest = useApi("/tenants/{id}/transfer-ownership", { path });
  const account = useApi("/auth/me", {});
  const form = useForm({ initialValues: NO_PROOF });
  const confirm = useAction({
    run: () => api.post("/tenants/{id}/transfer-ownership/confirm", { path, body: { token, ...proofOf(form.values) } }),
  });

  function ask(transfer: Transfer | undefined, me: Schemas["OwnAccount"]) {
    if (!transfer || !isUnderWay(transfer)) {
      return <Notice tone="info">No transfer of {tenant.name} is under way, so this link no longer works.</Notice>;
    } else if (!MEANINGS[transfer.step]) {
      return (
        <Notice tone="info" title="Nothing to confirm now">
          <NextMail transfer={transfer} />
        </Notice>
      );
    }
    const accepts = transfer.step === "acceptance";
    const party = accepts ? transfer.newOwner : transfer.owner;
    if (party.userId !== me.id) {
      return (
        <>
          <Text>This step is for {addressOf(party)}, and you are signed in as somebody else.</Text>
          {otherAccount}
        </>
      );
    }
    return (
      <form onSubmit={form.onSubmit(() => confirm.mutate())}>
        <Stack>
          <Text>
            {accepts ? `${addressOf(transfer.owner)} wants` : "You have asked"} to make{" "}
            <b>{accepts ? "you" : addressOf(transfer.newOwner)}</b> the owner of <b>{tenant.name}</b>.
          </Text>
          <Text>{MEANINGS[transfer.step]}</Text>
          {accepts && !me.has_totp ? (
            <>
              <Notice tone="warning">An owner needs a second factor. Set one up, and then open this link again.</Notice>
              <ButtonLink to="/account">Go to your account</ButtonLink>
            </>
          ) : (
            <>
              {accepts && <ProofFields me={me} form={form} />}
              <ErrorAlert error={confirm.error} />
              <Button type="submit" loading={confirm.isPending}>
                {accepts ? "Accept the ownership" : "Confirm"}
              </Button>
            </>
          )}
          <ButtonLink
            variant="default"
            to="/t/$tenant/settings"
            params={{ tenant: tenant.id }}
            search={{ tab: "ownership" }}
          >
            See or cancel the transfer
          </ButtonLink>
        </Stack>
      </form>
    );
  }

  if (confirm.data) {
    return confirm.data.step === "completed" ? (
      <Notice tone="good">You are now the owner of {tenant.name}.</Notice>
    ) : (
      <Notice tone="good" title="Confirmed">
        <NextMail transfer={confirm.data} />
      </Notice>
    );
  }
  return (
    <LoadedOnce query={latest}>
      {(transfer) => <LoadedOnce query={account}>{(me) => ask(transfer, me)}</LoadedOnce>}
    </LoadedOnce>
  );
}

function NextMail({ transfer: { step, owner, newOwner, stepEndsAt } }: { transfer: Transfer }) {
  return (
    <>
      The next mail goes to {addressOf(step === "waiting" ? owner : newOwner)} on <Time value={stepEndsAt} />.
    </>
  );
}
