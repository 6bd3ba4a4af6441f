import { Page } from "~/ui/Page";

export default function ResetPasswordPage() {
  return <Page title="ResetPasswordPage is not written yet" />;
}
