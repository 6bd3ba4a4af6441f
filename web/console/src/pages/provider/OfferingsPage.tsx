import { Page } from "~/ui/Page";

export default function OfferingsPage() {
  return <Page title="OfferingsPage is not written yet" />;
}
