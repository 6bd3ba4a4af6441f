import { Page } from "~/ui/Page";

export default function ProviderCallbackPage() {
  return <Page title="ProviderCallbackPage is not written yet" />;
}
