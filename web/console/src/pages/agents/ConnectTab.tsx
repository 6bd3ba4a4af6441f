import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import type { Schemas } from "@tenure/sdk";
import { useState } from "react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { CreateKeyModal } from "~/pages/keys/CreateKeyModal";
import { Examples } from "~/pages/keys/Examples";
import { KeysTable } from "~/pages/keys/KeysTable";
import { agentExamples } from "~/pages/keys/snippets";
import { useCaller } from "~/shell/workspace";
import { Section } from "~/ui/Section";
import type { Agent } from "./agent";

export function ConnectTab({ agent }: { agent: Agent }) {
  const canManage = useCaller().can("keys.manage");
  const keys = useApi(
    "/tenants/{id}/agents/{agent}/keys",
    { path: { id: agent.tenant, agent: agent.id }, query: usePaging() },
    { enabled: canManage },
  );
  const [creating, dialog] = useDisclosure();
  const [made, setMade] = useState<Schemas["Key"]>();
  const revoked = keys.data?.data.some((key) => key.accessId === made?.accessId && key.revokedAt);
  const secret = revoked ? undefined : made?.key;
  const howToGetKey = canManage ? "Create a key to have it filled in" : "Ask an owner or an admin for a key";

  return (
    <>
      <Section
        title="Call this agent"
        description={
          secret
            ? "Your new key is filled in until you leave this tab."
            : `${howToGetKey}, or set TENURE_API_KEY to one that you have.`
        }
        actions={canManage && <Button onClick={dialog.open}>Create key</Button>}
      >
        <Examples at={(gatewayUrl) => agentExamples(gatewayUrl, agent.id, secret)} />
      </Section>
      {canManage && (
        <Section title="Keys of this agent" flush>
          <KeysTable query={keys} bare emptyText="A key that you create here reaches no other agent." />
        </Section>
      )}
      {creating && (
        <CreateKeyModal agent={agent.id} scopes={["invoke", "mcp"]} onCreated={setMade} onClose={dialog.close} />
      )}
    </>
  );
}
