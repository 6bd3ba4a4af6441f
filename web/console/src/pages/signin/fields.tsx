import { TextInput, type TextInputProps } from "@mantine/core";

export function RequiredInput(props: TextInputProps) {
  return <TextInput required withAsterisk={false} {...props} />;
}

export function EmailInput(props: TextInputProps) {
  return <RequiredInput label="Email" type="email" autoComplete="username" maxLength={254} {...props} />;
}

export function CurrentPasswordInput(props: TextInputProps) {
  return <RequiredInput label="Password" type="password" autoComplete="current-password" maxLength={256} {...props} />;
}

export function NewPasswordInput(props: TextInputProps) {
  return (
    <CurrentPasswordInput
      label="New password"
      description="At least 15 characters. A few unrelated words work well."
      autoComplete="new-password"
      minLength={15}
      {...props}
    />
  );
}

/** Takes either kind of second factor, unless it is `appOnly`. */
export function CodeInput({ appOnly = false, ...props }: TextInputProps & { appOnly?: boolean }) {
  return (
    <RequiredInput
      label="Code"
      description={appOnly ? "From your authenticator app." : "From your authenticator app, or a recovery code."}
      inputMode={appOnly ? "numeric" : "text"}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      maxLength={64}
      {...props}
    />
  );
}
