import { Page } from "~/ui/Page";

export default function ConfirmTransferPage() {
  return <Page title="ConfirmTransferPage is not written yet" />;
}
