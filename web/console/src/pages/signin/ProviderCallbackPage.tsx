import { useNavigate, useParams } from "@tanstack/react-router";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useUrlState } from "~/data/useUrlState";
import { ButtonLink } from "~/ui/links";
import LoginSteps from "./LoginSteps";
import { lastProviderVisit } from "./providerVisit";
import { Returning } from "./Returning";
import { SendOn } from "./SendOn";
import { useActionOnArrival } from "./useActionOnArrival";
import { providerCode, useLogin } from "./useLogin";

/** Where an identity provider sends the browser back, after a login or a link. */
export default function ProviderCallbackPage() {
  const { api, anonymous } = useTenure();
  const { provider = "" } = useParams({ strict: false });
  const [{ code, state }] = useUrlState();
  const [{ purpose, next }] = useState(lastProviderVisit);
  const navigate = useNavigate();
  const login = useLogin();

  const finish = useActionOnArrival(async () => {
    // The URL's own description of an error is not shown, because anyone can write one.
    if (!code || !state) {
      throw new Error("The provider did not confirm who you are.");
    }
    const input = { path: { provider }, body: { code, state } };
    await (purpose === "link"
      ? api.post("/auth/providers/{provider}/link-callback", input)
      : login.begin(anonymous.post("/auth/providers/{provider}/callback", input), providerCode(anonymous)));
  });

  if (login.step.name === "code" || login.step.name === "tenant") {
    return <LoginSteps step={login.step} onRestart={() => navigate({ to: "/sign-in", search: { next } })} />;
  } else if (finish.isSuccess) {
    return <SendOn next={next} />;
  }
  return purpose === "link" ? (
    <Returning error={finish.error} failure="Nothing was linked">
      <ButtonLink to="/account">Back to your account</ButtonLink>
    </Returning>
  ) : (
    <Returning error={finish.error} failure="You are not signed in">
      <ButtonLink to="/sign-in" search={{ next }}>
        Start again
      </ButtonLink>
    </Returning>
  );
}
