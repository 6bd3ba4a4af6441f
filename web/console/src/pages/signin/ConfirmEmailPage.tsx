import { Page } from "~/ui/Page";

export default function ConfirmEmailPage() {
  return <Page title="ConfirmEmailPage is not written yet" />;
}
