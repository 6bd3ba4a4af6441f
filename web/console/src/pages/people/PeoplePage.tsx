import { Page } from "~/ui/Page";

export default function PeoplePage() {
  return <Page title="PeoplePage is not written yet" />;
}
