import { Page } from "~/ui/Page";

export default function UsagePage() {
  return <Page title="UsagePage is not written yet" />;
}
