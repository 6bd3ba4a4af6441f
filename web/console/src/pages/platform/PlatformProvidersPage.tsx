import { Page } from "~/ui/Page";

export default function PlatformProvidersPage() {
  return <Page title="PlatformProvidersPage is not written yet" />;
}
