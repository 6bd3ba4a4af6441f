import { Page } from "~/ui/Page";

export default function VerifyEmailPage() {
  return <Page title="VerifyEmailPage is not written yet" />;
}
