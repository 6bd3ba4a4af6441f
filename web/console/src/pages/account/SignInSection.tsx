import { Button, Text } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { EmailInput, NewPasswordInput } from "~/pages/signin/fields";
import { FormModal } from "~/ui/FormModal";
import { Section } from "~/ui/Section";
import { ProofModal } from "./ProofModal";
import { SecondFactorRow } from "./SecondFactorRow";
import { SettingRow } from "./SettingRow";
import { type Account, useProof } from "./useProof";

export function SignInSection({ me }: { me: Account }) {
  const [dialog, setDialog] = useState<"email" | "password">();
  const [awaited, setAwaited] = useState<string>();
  const close = () => setDialog(undefined);
  const waiting = awaited && awaited.toLowerCase() !== me.email?.toLowerCase();
  const emailAction = me.email ? "Change email" : "Add email";
  const passwordAction = me.has_password ? "Change password" : "Set password";
  return (
    <Section title="Sign-in" description="A change here ends your other sessions." flush>
      <SettingRow
        name="Email"
        value={
          <>
            {me.email ?? "None, so you get no mail"}
            <div role="status">{waiting && `To move to ${awaited}, open the link that was mailed there.`}</div>
          </>
        }
      >
        <Button size="xs" variant="default" onClick={() => setDialog("email")}>
          {emailAction}
        </Button>
      </SettingRow>
      <SettingRow name="Password" value={me.has_password ? "Set" : me.email ? "None" : "None. Add an email first."}>
        <Button size="xs" variant="default" disabled={!me.email} onClick={() => setDialog("password")}>
          {passwordAction}
        </Button>
      </SettingRow>
      <SecondFactorRow me={me} />
      {dialog === "email" && <EmailModal me={me} title={emailAction} onSent={setAwaited} onClose={close} />}
      {dialog === "password" && <PasswordModal me={me} title={passwordAction} onClose={close} />}
    </Section>
  );
}

interface ModalProps {
  me: Account;
  title: string;
  onClose(): void;
}

function EmailModal({ onSent, ...modal }: ModalProps & { onSent(email: string): void }) {
  const { api } = useTenure();
  const [email, setEmail] = useInputState("");
  return (
    <ProofModal
      {...modal}
      submitLabel="Send link"
      run={(proof) => api.post("/auth/change-email", { body: { email, ...proof } }).then(() => onSent(email))}
      done="The link is on its way"
    >
      <Text>The new address gets a link. Open it within 24 hours, and stay signed in here until then.</Text>
      <EmailInput label="New email" autoComplete="email" value={email} onChange={setEmail} data-autofocus />
    </ProofModal>
  );
}

function PasswordModal({ me, ...modal }: ModalProps) {
  const { api } = useTenure();
  const [new_password, setNewPassword] = useInputState("");
  const { proof, fields } = useProof(me);
  const { password: current_password, ...code } = proof;
  const change = useAction({
    run: () => api.post("/auth/change-password", { body: { current_password, new_password, ...code } }),
    done: "Your password is saved",
    onSuccess: modal.onClose,
  });
  return (
    <FormModal {...modal} submitLabel="Save password" action={change} onSubmit={() => change.mutate()}>
      {fields}
      <NewPasswordInput value={new_password} onChange={setNewPassword} data-autofocus />
    </FormModal>
  );
}
