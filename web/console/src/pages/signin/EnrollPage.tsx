import { Divider } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { Navigate } from "@tanstack/react-router";
import type { Schemas, SignedIn } from "@tenure/sdk";
import { useAuth, useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { DataScope } from "~/data/DataScope";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { useUrlState } from "~/data/useUrlState";
import { AuthenticatorSetup } from "~/pages/account/AuthenticatorSetup";
import { RecoveryCodes } from "~/pages/account/RecoveryCodes";
import { type Account, useProof } from "~/pages/account/useProof";
import { Loaded } from "~/ui/Loaded";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";
import { SendOn } from "./SendOn";
import { SignedInAs } from "./SignedInAs";
import { TenantPicker } from "./TenantPicker";

/** For a user without a second factor, whose tenant requires one. */
export default function EnrollPage() {
  const { state } = useAuth();
  return state.status === "signedIn" ? (
    <DataScope key={`${state.tenantId}/${state.userId}`}>
      <Enroll user={state} />
    </DataScope>
  ) : (
    <Navigate to="/sign-in" replace />
  );
}

function Enroll({ user }: { user: SignedIn }) {
  const { api, auth } = useTenure();
  const [{ next }] = useUrlState();
  const [hadToEnroll] = useState(user.mustEnroll);
  const me = useApi("/auth/me", {});
  const tenants = useApi("/auth/tenants", {}).data?.data ?? [];
  const [enrollment, setEnrollment] = useState<Schemas["TotpEnrollment"]>();
  const [code, setCode] = useInputState("");
  const confirm = useAction({
    run: () => api.post("/auth/mfa/totp/confirm", { body: { totp: code.replace(/\s/g, "") } }),
  });
  const finish = useAction({ run: auth.refresh });

  // A silent refresh must not take the codes away before they are saved.
  if (confirm.isSuccess && !finish.isSuccess) {
    return (
      <AuthLayout title="Save your recovery codes">
        <AuthForm submitLabel="I have saved them" action={finish} onSubmit={finish.mutate}>
          <RecoveryCodes codes={confirm.data.recovery_codes} />
        </AuthForm>
      </AuthLayout>
    );
  } else if (!user.mustEnroll) {
    // After a switch, `next` names a page of the tenant that was left.
    return <SendOn next={hadToEnroll ? next : undefined} />;
  }
  const tenantName = tenants.find(({ id }) => id === user.tenantId)?.name ?? "Your tenant";
  const others = tenants.filter(({ id }) => id !== user.tenantId);
  return (
    <AuthLayout
      title="Set up a second factor"
      description={`${tenantName} requires a code from an authenticator app at each sign-in.`}
      footer={<SignedInAs />}
    >
      {enrollment ? (
        <AuthForm submitLabel="Turn on" action={confirm} onSubmit={confirm.mutate}>
          <AuthenticatorSetup enrollment={enrollment} code={code} onCodeChange={setCode} />
        </AuthForm>
      ) : (
        <Loaded query={me}>{(account) => <Begin me={account} onBegun={setEnrollment} />}</Loaded>
      )}
      {others.length > 0 && (
        <>
          <Divider label="or switch to" />
          <TenantPicker tenants={others} select={auth.switchTenant} />
        </>
      )}
    </AuthLayout>
  );
}

function Begin({ me, onBegun }: { me: Account; onBegun(enrollment: Schemas["TotpEnrollment"]): void }) {
  const { api } = useTenure();
  const { proof, fields } = useProof(me);
  const begin = useAction({ run: () => api.post("/auth/mfa/totp", { body: proof }), onSuccess: onBegun });
  return (
    <AuthForm submitLabel="Continue" action={begin} onSubmit={begin.mutate}>
      {fields}
    </AuthForm>
  );
}
