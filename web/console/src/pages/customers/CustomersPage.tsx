import { Page } from "~/ui/Page";

export default function CustomersPage() {
  return <Page title="CustomersPage is not written yet" />;
}
