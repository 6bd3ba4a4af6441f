import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Notice } from "~/ui/Notice";
import { Page } from "~/ui/Page";
import { CreateKeyModal } from "./CreateKeyModal";
import { KeysTable } from "./KeysTable";

export default function KeysPage() {
  const id = useTenantId();
  const allowed = useCaller().can("keys.manage");
  const keys = useApi("/tenants/{id}/keys", { path: { id }, query: usePaging() }, { enabled: allowed });
  const [creating, dialog] = useDisclosure();
  return (
    <Page
      title="API keys"
      description="Keys for all your agents and models. The keys of one agent are on its Connect tab."
      actions={allowed && <Button onClick={dialog.open}>Create key</Button>}
    >
      {allowed ? (
        <KeysTable query={keys} emptyText="Create a key to call agents and models from your own programs." />
      ) : (
        <Notice tone="info">Your role cannot manage API keys. Ask an owner or an admin for one.</Notice>
      )}
      {creating && <CreateKeyModal scopes={["invoke"]} onClose={dialog.close} />}
    </Page>
  );
}
