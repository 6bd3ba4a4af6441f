import { ButtonLink } from "~/ui/links";
import { ConfirmAddress } from "./ConfirmAddress";

export default function ConfirmEmailPage() {
  return (
    <ConfirmAddress
      route="/auth/confirm-email"
      title="Confirm your new address"
      description="Your account moves to the address that this link came to."
      outcome="Sign in with it from now on."
    >
      <ButtonLink to="/account">Go to your account</ButtonLink>
    </ConfirmAddress>
  );
}
