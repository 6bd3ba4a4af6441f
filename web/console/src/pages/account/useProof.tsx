import { useInputState } from "@mantine/hooks";
import type { Schemas } from "@tenure/sdk";
import type { ReactNode } from "react";
import { CodeInput, CurrentPasswordInput } from "~/pages/signin/fields";
import { secondFactorOf } from "~/pages/signin/secondFactor";
import { TextLink } from "~/ui/links";
import { Notice } from "~/ui/Notice";

export type Account = Schemas["OwnAccount"];
export type Proof = Schemas["ProofOfIdentity"];

/** The fields with which this user proves who they are, and what they hold. Some routes take no recovery code. */
export function useProof(me: Account, { appOnly = false } = {}): { proof: Proof; fields: ReactNode } {
  const [password, setPassword] = useInputState("");
  const [code, setCode] = useInputState("");
  const secondFactor = appOnly && code ? { totp: code.replace(/\s/g, "") } : secondFactorOf(code);
  return {
    proof: { password: password || undefined, ...secondFactor },
    fields: (
      <>
        {me.has_password ? (
          <CurrentPasswordInput label="Current password" value={password} onChange={setPassword} data-autofocus />
        ) : (
          <Notice tone="info">
            This works only within 5 minutes of a sign-in.{" "}
            <TextLink to="/sign-in" search={{ fresh: "true", next: "/account" }} underline="always">
              Sign in again
            </TextLink>
          </Notice>
        )}
        {me.has_totp && <CodeInput appOnly={appOnly} value={code} onChange={setCode} />}
      </>
    ),
  };
}
