import { useInputState } from "@mantine/hooks";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { TextLink } from "~/ui/links";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";
import { EmailInput } from "./fields";

export default function ForgotPasswordPage() {
  const { anonymous } = useTenure();
  const [email, setEmail] = useInputState("");
  const ask = useAction({ run: () => anonymous.post("/auth/forgot-password", { body: { email } }) });
  const back = <TextLink to="/sign-in">Back to sign-in</TextLink>;
  return ask.isSuccess ? (
    <AuthLayout
      title="Check your mail"
      description={`If ${email} has an account with a password, a link is on its way. It works for an hour.`}
      footer={back}
    />
  ) : (
    <AuthLayout title="Reset your password" description="You get a link by mail." footer={back}>
      <AuthForm submitLabel="Send link" action={ask} onSubmit={ask.mutate}>
        <EmailInput value={email} onChange={setEmail} autoFocus />
      </AuthForm>
    </AuthLayout>
  );
}
