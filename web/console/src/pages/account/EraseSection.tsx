import { Button, Text, TextInput } from "@mantine/core";
import { useDisclosure, useInputState } from "@mantine/hooks";
import { useTenure } from "@tenure/sdk/react";
import { useApi } from "~/data/useApi";
import { Section } from "~/ui/Section";
import { ProofModal } from "./ProofModal";
import type { Account } from "./useProof";

export function EraseSection({ me }: { me: Account }) {
  const [open, dialog] = useDisclosure();
  const owned = useApi("/auth/tenants", {}).data?.data.filter(({ role }) => role === "owner") ?? [];
  const names = new Intl.ListFormat("en").format(owned.map(({ name }) => name));
  return (
    <>
      <Section
        title="Erase account"
        description={
          names
            ? `First transfer or delete what you own: ${names}.`
            : "Removes your account and your place in every tenant, for good."
        }
        actions={
          <Button size="xs" color="red" disabled={owned.length > 0} onClick={dialog.open}>
            Erase account
          </Button>
        }
      />
      {open && <EraseModal me={me} onClose={dialog.close} />}
    </>
  );
}

function EraseModal({ me, onClose }: { me: Account; onClose(): void }) {
  const { api, auth } = useTenure();
  const [typed, setTyped] = useInputState("");
  const name = me.email ?? "erase";
  return (
    <ProofModal
      me={me}
      title="Erase your account"
      submitLabel="Erase account"
      danger
      disabled={typed.trim() !== name}
      run={(body) => api.delete("/auth/me", { body }).then(auth.logout)}
      onClose={onClose}
    >
      <Text>This cannot be undone. You leave all your tenants, whose audit logs keep only your id.</Text>
      <TextInput
        label={`Type ${name} to confirm`}
        autoComplete="off"
        maxLength={254}
        value={typed}
        onChange={setTyped}
        data-autofocus
      />
    </ProofModal>
  );
}
