import { Anchor } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useAction } from "~/data/useAction";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";
import { CodeInput } from "./fields";
import { type SecondFactor, secondFactorOf } from "./secondFactor";
import { TenantPicker } from "./TenantPicker";
import type { LoginStep } from "./useLogin";

/** What follows the first factor. */
export default function LoginSteps({ step, onRestart }: { step: LoginStep; onRestart(): void }) {
  const back = (
    <Anchor component="button" onClick={onRestart}>
      Start again
    </Anchor>
  );
  return step.name === "tenant" ? (
    <AuthLayout title="Choose a tenant" description="You can switch to another at any time." footer={back}>
      <TenantPicker tenants={step.choice.tenants} select={step.select} offerToRemember />
    </AuthLayout>
  ) : (
    step.name === "code" && (
      <AuthLayout title="Enter your code" description="Your account has a second factor." footer={back}>
        <CodeForm send={step.send} />
      </AuthLayout>
    )
  );
}

function CodeForm({ send }: { send(code: SecondFactor): Promise<void> }) {
  const [code, setCode] = useInputState("");
  const action = useAction({ run: () => send(secondFactorOf(code)) });
  return (
    <AuthForm submitLabel="Verify" action={action} onSubmit={action.mutate}>
      <CodeInput value={code} onChange={setCode} autoFocus />
    </AuthForm>
  );
}
