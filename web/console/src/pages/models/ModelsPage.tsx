import { useCaller } from "~/shell/workspace";
import { Page } from "~/ui/Page";
import { PageTabs } from "~/ui/PageTabs";
import { ModelsTab } from "./ModelsTab";
import { ProvidersTab } from "./ProvidersTab";
import { RoutingTab } from "./RoutingTab";

export default function ModelsPage() {
  const { can } = useCaller();
  return (
    <Page title="Models" description="What your agents and programs can call, and which provider answers.">
      <PageTabs
        tabs={[
          { id: "models", label: "Models", content: <ModelsTab /> },
          { id: "routing", label: "Routing", content: <RoutingTab /> },
          { id: "providers", label: "Your providers", content: <ProvidersTab />, hidden: !can("models.manage") },
        ]}
      />
    </Page>
  );
}
