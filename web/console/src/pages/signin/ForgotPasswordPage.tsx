import { Page } from "~/ui/Page";

export default function ForgotPasswordPage() {
  return <Page title="ForgotPasswordPage is not written yet" />;
}
