import type { Api, Schemas, TenantChoice } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { isCodeMissing, type SecondFactor } from "./secondFactor";

type Answer = Promise<Schemas["Login"]>;

export type LoginStep =
  | { name: "start" | "done" }
  | { name: "code"; send(code: SecondFactor): Promise<void> }
  | { name: "tenant"; choice: TenantChoice; select(tenantId: string, remember: boolean): Promise<void> };

export interface Login {
  step: LoginStep;
  /** Takes the answer to the first factor. `withCode` is asked if the user has a second. */
  begin(first: Answer, withCode: (code: SecondFactor) => Answer): Promise<void>;
  restart(): void;
}

/** The steps that every kind of login shares: the second factor, and the choice of a tenant. */
export function useLogin(): Login {
  const { auth } = useTenure();
  const [step, setStep] = useState<LoginStep>({ name: "start" });

  async function accept(answer: Answer) {
    const choice = auth.accept(await answer);
    if (!choice) {
      return setStep({ name: "done" });
    }
    setStep({
      name: "tenant",
      choice,
      async select(tenantId, remember) {
        await auth.selectTenant(choice, tenantId, { remember });
        setStep({ name: "done" });
      },
    });
  }

  return {
    step,
    begin: (first, withCode) =>
      accept(first).catch((error: unknown) => {
        if (!isCodeMissing(error)) {
          throw error;
        }
        setStep({ name: "code", send: (code) => accept(withCode(code)) });
      }),
    restart: () => setStep({ name: "start" }),
  };
}

/** The `withCode` of a login at a provider, or with a wallet. */
export const providerCode = (anonymous: Api) => (body: SecondFactor) =>
  anonymous.post("/auth/providers/second-factor", { body });
