import { useForm } from "@mantine/form";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useUrlState } from "~/data/useUrlState";
import { ButtonLink, TextLink } from "~/ui/links";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";
import { CodeInput, NewPasswordInput } from "./fields";
import { IncompleteLink } from "./IncompleteLink";
import { isCodeMissing, secondFactorOf } from "./secondFactor";

export default function ResetPasswordPage() {
  const { anonymous, auth } = useTenure();
  const [{ token = "" }] = useUrlState();
  const form = useForm({ initialValues: { password: "", code: "" } });
  const [step, setStep] = useState<"password" | "code" | "done">("password");
  const reset = useAction({
    form,
    async run() {
      const { password, code } = form.values;
      try {
        await anonymous.post("/auth/reset-password", { body: { token, password, ...secondFactorOf(code) } });
      } catch (error) {
        if (isCodeMissing(error)) {
          return setStep("code");
        }
        throw error;
      }
      // This browser's session may be among those that have just ended. An outage is no reason to hide the success.
      await auth.refresh().catch(() => undefined);
      setStep("done");
    },
  });

  if (!token) {
    return <IncompleteLink />;
  }
  return step === "done" ? (
    <AuthLayout title="Your password is changed" description="All your sessions have ended.">
      <ButtonLink to="/sign-in">Sign in</ButtonLink>
    </AuthLayout>
  ) : (
    <AuthLayout
      title="Choose a new password"
      description="This ends all your sessions."
      footer={<TextLink to="/forgot-password">Ask for a new link</TextLink>}
    >
      <AuthForm submitLabel="Change password" action={reset} form={form} onSubmit={reset.mutate}>
        <NewPasswordInput autoFocus {...form.getInputProps("password")} />
        {step === "code" && <CodeInput autoFocus {...form.getInputProps("code")} />}
      </AuthForm>
    </AuthLayout>
  );
}
