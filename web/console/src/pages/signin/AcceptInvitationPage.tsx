import { Stack } from "@mantine/core";
import { useAuth, useTenure } from "@tenure/sdk/react";
import { DataScope } from "~/data/DataScope";
import { useAction } from "~/data/useAction";
import { useUrlState } from "~/data/useUrlState";
import { ButtonLink } from "~/ui/links";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";
import { IncompleteLink } from "./IncompleteLink";
import { SendOn } from "./SendOn";
import { SignedInAs } from "./SignedInAs";

export default function AcceptInvitationPage() {
  const [{ token }] = useUrlState();
  const { state } = useAuth();
  if (!token) {
    return <IncompleteLink />;
  }
  return state.status === "signedIn" ? (
    <DataScope key={state.userId}>
      <Accept token={token} />
    </DataScope>
  ) : (
    <AuthLayout title="You are invited" description="To join, use the address that your invitation came to.">
      <Stack gap="xs">
        <ButtonLink to="/sign-up" search={{ invitation: token }}>
          Create an account
        </ButtonLink>
        <ButtonLink to="/sign-in" search={{ invitation: token }} variant="default">
          Sign in
        </ButtonLink>
      </Stack>
    </AuthLayout>
  );
}

function Accept({ token }: { token: string }) {
  const { api, auth } = useTenure();
  const enter = useAction({ run: auth.switchTenant });
  const accept = useAction({
    run: () => api.post("/auth/accept-invitation", { body: { token } }),
    onSuccess: (joined) => enter.mutate(joined.tenant_id),
  });

  if (enter.isSuccess) {
    return <SendOn next="/" />;
  }
  // The invitation works once, so after a failed switch only the switch is repeated.
  return accept.isSuccess ? (
    <AuthLayout title={`You have joined ${accept.data.tenant_name}`} footer={<SignedInAs />}>
      <AuthForm submitLabel="Open tenant" action={enter} onSubmit={() => enter.mutate(accept.data.tenant_id)} />
    </AuthLayout>
  ) : (
    <AuthLayout
      title="You are invited"
      description="Accept to join the tenant that invited you. You stay a member of your others."
      footer={<SignedInAs />}
    >
      <AuthForm submitLabel="Accept invitation" action={accept} onSubmit={accept.mutate} />
    </AuthLayout>
  );
}
