import { Page } from "~/ui/Page";

export default function AgentPage() {
  return <Page title="AgentPage is not written yet" />;
}
