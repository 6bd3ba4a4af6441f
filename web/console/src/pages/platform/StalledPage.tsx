import { Page } from "~/ui/Page";

export default function StalledPage() {
  return <Page title="StalledPage is not written yet" />;
}
