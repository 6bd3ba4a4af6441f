import { Page } from "~/ui/Page";

export default function AcceptInvitationPage() {
  return <Page title="AcceptInvitationPage is not written yet" />;
}
