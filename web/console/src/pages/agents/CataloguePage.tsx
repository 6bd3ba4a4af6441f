import { Page } from "~/ui/Page";

export default function CataloguePage() {
  return <Page title="CataloguePage is not written yet" />;
}
