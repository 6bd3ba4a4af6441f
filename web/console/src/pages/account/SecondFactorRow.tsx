import { Button, Stack, Text } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { Dialog } from "~/ui/Dialog";
import { FormModal } from "~/ui/FormModal";
import { plural } from "~/ui/format";
import { AuthenticatorSetup } from "./AuthenticatorSetup";
import { ProofModal } from "./ProofModal";
import { RecoveryCodes } from "./RecoveryCodes";
import { SettingRow } from "./SettingRow";
import type { Account } from "./useProof";

type Step =
  | { name: "turnOn" | "turnOff" | "newCodes" }
  | { name: "scan"; enrollment: Schemas["TotpEnrollment"] }
  | { name: "codes"; codes: string[] };

export function SecondFactorRow({ me }: { me: Account }) {
  const { api } = useTenure();
  const [step, setStep] = useState<Step>();
  const close = () => setStep(undefined);
  const showCodes = (list: Schemas["RecoveryCodeList"]) => setStep({ name: "codes", codes: list.recovery_codes });
  return (
    <>
      <SettingRow
        name="Second factor"
        value={me.has_totp ? `On, with ${plural(me.recovery_codes_left, "recovery code")} left` : "Off"}
      >
        {me.has_totp && (
          <Button size="xs" variant="default" onClick={() => setStep({ name: "newCodes" })}>
            New recovery codes
          </Button>
        )}
        <Button size="xs" variant="default" onClick={() => setStep({ name: me.has_totp ? "turnOff" : "turnOn" })}>
          {me.has_totp ? "Turn off" : "Turn on"}
        </Button>
      </SettingRow>
      {step?.name === "turnOn" && (
        <ProofModal
          me={me}
          title="Set up a second factor"
          submitLabel="Continue"
          run={(body) => api.post("/auth/mfa/totp", { body })}
          onSuccess={(enrollment) => setStep({ name: "scan", enrollment })}
          onClose={close}
        >
          <Text>Each sign-in will also ask for a code from an authenticator app.</Text>
        </ProofModal>
      )}
      {step?.name === "scan" && <ScanModal enrollment={step.enrollment} onSuccess={showCodes} onClose={close} />}
      {step?.name === "newCodes" && (
        <ProofModal
          me={me}
          title="New recovery codes"
          submitLabel="Replace codes"
          run={(body) => api.post("/auth/mfa/recovery-codes", { body })}
          onSuccess={showCodes}
          onClose={close}
        >
          <Text>Your present recovery codes stop working.</Text>
        </ProofModal>
      )}
      {step?.name === "codes" && (
        <Dialog title="Save your recovery codes" onClose={close}>
          <Stack>
            <RecoveryCodes codes={step.codes} />
            <Button onClick={close}>I have saved them</Button>
          </Stack>
        </Dialog>
      )}
      {step?.name === "turnOff" && (
        <ProofModal
          me={me}
          title="Turn off the second factor"
          submitLabel="Turn off"
          danger
          run={(body) => api.post("/auth/mfa/totp/disable", { body })}
          done="The second factor is off"
          onClose={close}
        >
          <Text>Your recovery codes stop working. A tenant that requires a second factor will ask for a new one.</Text>
        </ProofModal>
      )}
    </>
  );
}

interface ScanProps {
  enrollment: Schemas["TotpEnrollment"];
  onSuccess(list: Schemas["RecoveryCodeList"]): void;
  onClose(): void;
}

function ScanModal({ enrollment, onSuccess, onClose }: ScanProps) {
  const { api } = useTenure();
  const [code, setCode] = useState("");
  const confirm = useAction({
    run: () => api.post("/auth/mfa/totp/confirm", { body: { totp: code.replace(/\s/g, "") } }),
    onSuccess,
  });
  return (
    <FormModal
      title="Set up a second factor"
      submitLabel="Turn on"
      action={confirm}
      onSubmit={() => confirm.mutate()}
      onClose={onClose}
    >
      <AuthenticatorSetup enrollment={enrollment} code={code} onCodeChange={setCode} />
    </FormModal>
  );
}
