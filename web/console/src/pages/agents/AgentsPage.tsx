import { Page } from "~/ui/Page";

export default function AgentsPage() {
  return <Page title="AgentsPage is not written yet" />;
}
