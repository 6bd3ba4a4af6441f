import { Page } from "~/ui/Page";

export default function IssuerCallbackPage() {
  return <Page title="IssuerCallbackPage is not written yet" />;
}
