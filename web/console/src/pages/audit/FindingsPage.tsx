import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Notice } from "~/ui/Notice";
import { Page } from "~/ui/Page";
import { FindingsTable } from "./FindingsTable";

export default function FindingsPage() {
  const enabled = useCaller().can("audit.read");
  const findings = useApi("/tenants/{id}/findings", { path: { id: useTenantId() }, query: usePaging() }, { enabled });
  return (
    <Page
      title="Findings"
      description="Security risks in this tenant. A finding goes away at the first audit after it is fixed."
    >
      {enabled ? (
        <FindingsTable query={findings} />
      ) : (
        <Notice tone="info">Your role does not let you see security findings.</Notice>
      )}
    </Page>
  );
}
