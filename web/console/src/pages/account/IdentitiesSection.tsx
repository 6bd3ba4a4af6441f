import { Button, NativeSelect, Text } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { IconLink } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useApi } from "~/data/useApi";
import { leaveForProvider } from "~/pages/signin/providerVisit";
import { ETHEREUM, useSignInOptions, waysOf } from "~/pages/signin/useSignInOptions";
import { signWithWallet } from "~/pages/signin/wallet";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { Named } from "~/ui/Named";
import { Section } from "~/ui/Section";
import { Time } from "~/ui/Time";
import { ProofModal } from "./ProofModal";
import type { Account, Proof } from "./useProof";

type Identity = Schemas["UserIdentity"];

/** Left out where there is nothing to link and nothing is linked. */
export function IdentitiesSection({ me }: { me: Account }) {
  const { api } = useTenure();
  const identities = useApi("/auth/identities", {});
  const ways = waysOf(useSignInOptions().data);
  const [linking, setLinking] = useState(false);
  const [unlinking, setUnlinking] = useState<Identity>();
  const nameOf = ({ provider, issuer }: Identity) =>
    ways.find(({ name }) => name === provider)?.display_name ?? provider ?? issuer;
  const linked = identities.data?.data.length ?? 0;

  if (ways.length === 0 && linked === 0) {
    return null;
  }
  const link = ways.length > 0 && (
    <Button size="xs" variant="default" onClick={() => setLinking(true)}>
      Link an identity
    </Button>
  );
  return (
    <Section title="Linked identities" description="Other ways to sign in to this account." actions={link} flush>
      <DataTable
        bare
        label="Linked identities"
        query={identities}
        rowKey={({ id }) => id}
        empty={
          <Empty icon={IconLink} title="Nothing is linked" text="Link an identity to sign in without a password." />
        }
        columns={[
          { title: "Identity", cell: (identity) => <Named detail={identity.label}>{nameOf(identity)}</Named> },
          { title: "Linked", cell: ({ linked_at }) => <Time value={linked_at} /> },
          { title: "Last used", cell: ({ last_used_at }) => <Time value={last_used_at} /> },
          {
            title: "Actions",
            kind: "actions",
            // The last way to sign in has to stay.
            hidden: !me.has_password && linked === 1,
            cell: (identity) => (
              <Button
                size="xs"
                variant="default"
                aria-label={`Unlink ${nameOf(identity)}`}
                onClick={() => setUnlinking(identity)}
              >
                Unlink
              </Button>
            ),
          },
        ]}
      />
      {linking && <LinkModal me={me} ways={ways} onClose={() => setLinking(false)} />}
      {unlinking && (
        <ProofModal
          me={me}
          title={`Unlink ${nameOf(unlinking)}`}
          submitLabel="Unlink"
          danger
          appOnly
          run={(body) => api.post("/auth/identities/{identityId}/unlink", { path: { identityId: unlinking.id }, body })}
          done="The identity is unlinked"
          onClose={() => setUnlinking(undefined)}
        >
          <Text>It no longer signs you in, and your other sessions end.</Text>
        </ProofModal>
      )}
    </Section>
  );
}

function LinkModal({ ways, ...modal }: { me: Account; ways: Schemas["IdentityProvider"][]; onClose(): void }) {
  const { api } = useTenure();
  const [provider, setProvider] = useInputState(ways[0]?.name ?? "");

  async function link(proof: Proof) {
    if (provider === ETHEREUM) {
      const body = await signWithWallet((account) =>
        api.post("/auth/ethereum/link-nonce", { body: { ...account, ...proof } }),
      );
      await api.post("/auth/ethereum/link", { body });
    } else {
      const answer = await api.post("/auth/providers/{provider}/link", { path: { provider }, body: proof });
      leaveForProvider(answer.authorization_url, { purpose: "link", next: "/account" });
    }
  }

  return (
    <ProofModal {...modal} title="Link an identity" submitLabel="Continue" appOnly run={link}>
      <NativeSelect
        label="Provider"
        data={ways.map(({ name, display_name }) => ({ value: name, label: display_name }))}
        value={provider}
        onChange={setProvider}
        data-autofocus
      />
    </ProofModal>
  );
}
