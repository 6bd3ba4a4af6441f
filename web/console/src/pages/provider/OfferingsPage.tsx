import { Page } from "~/ui/Page";
import { PageTabs } from "~/ui/PageTabs";
import { BuyerUsage } from "./BuyerUsage";
import { Offerings } from "./Offerings";
import { SoldAgents } from "./SoldAgents";

export default function OfferingsPage() {
  return (
    <Page title="Offerings" description="Who runs your flows, and how much. Their messages and settings stay theirs.">
      <PageTabs
        tabs={[
          { id: "offerings", label: "Offerings", content: <Offerings /> },
          { id: "agents", label: "Agents", content: <SoldAgents /> },
          { id: "usage", label: "Usage by buyer", content: <BuyerUsage /> },
        ]}
      />
    </Page>
  );
}
