import { Page } from "~/ui/Page";

export default function OverviewPage() {
  return <Page title="OverviewPage is not written yet" />;
}
