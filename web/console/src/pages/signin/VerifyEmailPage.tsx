import { ButtonLink } from "~/ui/links";
import { ConfirmAddress } from "./ConfirmAddress";

export default function VerifyEmailPage() {
  return (
    <ConfirmAddress
      route="/auth/verify-email"
      title="Confirm your address"
      description="Go on only if you have just registered with Tenure yourself."
      outcome="Your account is ready."
    >
      <ButtonLink to="/sign-in">Sign in</ButtonLink>
    </ConfirmAddress>
  );
}
