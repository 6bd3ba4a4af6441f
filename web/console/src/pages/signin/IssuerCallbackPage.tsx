import { useInstallation } from "~/app/installation";
import { ButtonLink } from "~/ui/links";
import { Returning } from "./Returning";
import { SendOn } from "./SendOn";
import { useActionOnArrival } from "./useActionOnArrival";

export default function IssuerCallbackPage() {
  const { issuer } = useInstallation();
  const finish = useActionOnArrival(async () => issuer?.finishSignIn());
  return finish.isSuccess ? (
    <SendOn next={finish.data} />
  ) : (
    <Returning error={finish.error} failure="You are not signed in">
      <ButtonLink to="/sign-in">Start again</ButtonLink>
    </Returning>
  );
}
