import { Center, Text } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { CodeInput } from "~/pages/signin/fields";
import { Snippet } from "~/ui/Snippet";
import { QrCode } from "./QrCode";

interface Props {
  enrollment: Schemas["TotpEnrollment"];
  code: string;
  onCodeChange(code: string): void;
}

/** What a new authenticator app needs, and the field for its first code. */
export function AuthenticatorSetup({ enrollment, code, onCodeChange }: Props) {
  return (
    <>
      <Text>Scan this with your authenticator app, or type the secret into it.</Text>
      <Center>
        <QrCode text={enrollment.otpauth_url} label="QR code of the secret" />
      </Center>
      <Snippet label="Secret">{enrollment.secret}</Snippet>
      <CodeInput
        appOnly
        value={code}
        onChange={(event) => onCodeChange(event.currentTarget.value)}
        autoFocus
        data-autofocus
      />
    </>
  );
}
