import { PasswordInput, Text, TextInput } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";

interface Proof {
  password: string;
  totp: string;
}

export const NO_PROOF: Proof = { password: "", totp: "" };

export function proofOf({ password, totp }: Proof): Partial<Proof> {
  return { password: password || undefined, totp: totp.replace(/\s/g, "") || undefined };
}

interface Props {
  me: Schemas["OwnAccount"];
  form: { getInputProps(field: keyof Proof): object };
}

/** Asks for whatever this user signs in with. */
export function ProofFields({ me, form }: Props) {
  const required = { required: true, withAsterisk: false };
  return (
    <>
      {me.has_password ? (
        <PasswordInput
          label="Your password"
          autoComplete="current-password"
          maxLength={512}
          {...required}
          {...form.getInputProps("password")}
        />
      ) : (
        <Text c="dimmed">You have no password, so you must have signed in within the last five minutes.</Text>
      )}
      {me.has_totp && (
        <TextInput
          label="Code from your authenticator app"
          inputMode="numeric"
          autoComplete="one-time-code"
          maxLength={7}
          {...required}
          {...form.getInputProps("totp")}
        />
      )}
    </>
  );
}
