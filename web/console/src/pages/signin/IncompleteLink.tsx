import { ButtonLink } from "~/ui/links";
import { AuthLayout } from "./AuthLayout";

/** Stands in for the page of a mail's link that has lost its token. */
export function IncompleteLink() {
  return (
    <AuthLayout title="This link is incomplete" description="Open it again from the mail, or copy all of it.">
      <ButtonLink to="/" variant="default">
        Go to the console
      </ButtonLink>
    </AuthLayout>
  );
}
