import type { IssuerSession } from "~/app/installation";
import { useAction } from "~/data/useAction";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";

export function IssuerSignIn({ issuer, next = "/" }: { issuer: IssuerSession; next: string | undefined }) {
  const action = useAction({ run: () => issuer.signIn(next) });
  return (
    <AuthLayout title="Sign in" description="You sign in at your organization's identity provider.">
      <AuthForm submitLabel="Sign in" action={action} onSubmit={action.mutate} />
    </AuthLayout>
  );
}
