import { Page } from "~/ui/Page";

export default function AuditPage() {
  return <Page title="AuditPage is not written yet" />;
}
