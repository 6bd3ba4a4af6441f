import { Page } from "~/ui/Page";

export default function AllTenantsPage() {
  return <Page title="AllTenantsPage is not written yet" />;
}
