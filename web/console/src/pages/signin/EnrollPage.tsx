import { Page } from "~/ui/Page";

export default function EnrollPage() {
  return <Page title="EnrollPage is not written yet" />;
}
