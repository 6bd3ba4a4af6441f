import { Box } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { TextLink } from "~/ui/links";
import { AuthForm } from "./AuthForm";
import { CurrentPasswordInput, EmailInput } from "./fields";
import type { SecondFactor } from "./secondFactor";
import type { Login } from "./useLogin";

export function PasswordForm({ login, invitation }: { login: Login; invitation: string | undefined }) {
  const { anonymous } = useTenure();
  const [email, setEmail] = useInputState("");
  const [password, setPassword] = useInputState("");
  const send = (code: SecondFactor) =>
    anonymous.post("/auth/login", { body: { email, password, invitation, ...code } });
  const action = useAction({ run: () => login.begin(send({}), send) });
  return (
    <AuthForm submitLabel="Sign in" action={action} onSubmit={action.mutate}>
      <EmailInput value={email} onChange={setEmail} autoFocus />
      <Box pos="relative">
        <CurrentPasswordInput value={password} onChange={setPassword} />
        <TextLink to="/forgot-password" pos="absolute" top={1} right={0}>
          Forgot it?
        </TextLink>
      </Box>
    </AuthForm>
  );
}
