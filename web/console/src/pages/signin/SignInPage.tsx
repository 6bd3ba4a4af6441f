import { useAuth } from "@tenure/sdk/react";
import { lazy, Suspense, useState } from "react";
import { useInstallation } from "~/app/installation";
import { useIdentity } from "~/app/useIdentity";
import { useUrlState } from "~/data/useUrlState";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { TextLink } from "~/ui/links";
import { Notice } from "~/ui/Notice";
import { AuthLayout } from "./AuthLayout";
import { IssuerSignIn } from "./IssuerSignIn";
import { PasswordForm } from "./PasswordForm";
import { SendOn } from "./SendOn";
import { type Login, useLogin } from "./useLogin";
import { useSignInOptions, waysOf } from "./useSignInOptions";

const LoginSteps = lazy(() => import("./LoginSteps"));
const ProviderButtons = lazy(() => import("./ProviderButtons"));

/** With `fresh` in the URL, someone who is signed in signs in once more, as proof for a change of their account. */
export default function SignInPage() {
  const { issuer } = useInstallation();
  const [{ next, invitation, fresh }] = useUrlState();
  const identity = useIdentity();
  const [cameSignedIn] = useState(identity !== undefined);
  const login = useLogin();

  if (identity && (!fresh || login.step.name === "done")) {
    const toAccept = cameSignedIn && invitation;
    return <SendOn next={toAccept ? `/accept-invitation?${new URLSearchParams({ token: invitation })}` : next} />;
  } else if (issuer) {
    return <IssuerSignIn issuer={issuer} next={next} />;
  }
  return login.step.name === "code" || login.step.name === "tenant" ? (
    <Suspense>
      <LoginSteps step={login.step} onRestart={login.restart} />
    </Suspense>
  ) : (
    <FirstFactor login={login} />
  );
}

function FirstFactor({ login }: { login: Login }) {
  const { state } = useAuth();
  const [{ invitation }] = useUrlState();
  const { data: options, error, refetch } = useSignInOptions();
  const ways = waysOf(options);
  const signUp = (options?.sign_up_open || invitation) && (
    <>
      New here?{" "}
      <TextLink to="/sign-up" search={{ invitation }} underline="always">
        Create an account
      </TextLink>
    </>
  );
  return (
    <AuthLayout title="Sign in" description={invitation && "Signing in accepts your invitation."} footer={signUp}>
      {state.status === "signedOut" && state.reason && <Notice tone="info">{state.reason}</Notice>}
      <PasswordForm login={login} invitation={invitation} />
      <ErrorAlert error={error} title="The other ways to sign in cannot be loaded" onRetry={refetch} />
      {ways.length > 0 && (
        <Suspense>
          <ProviderButtons ways={ways} login={login} />
        </Suspense>
      )}
    </AuthLayout>
  );
}
