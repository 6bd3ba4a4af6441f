import { Page } from "~/ui/Page";

export default function RunsPage() {
  return <Page title="RunsPage is not written yet" />;
}
