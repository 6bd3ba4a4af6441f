import type { ReactNode } from "react";
import { useAction } from "~/data/useAction";
import { FormModal } from "~/ui/FormModal";
import { type Account, type Proof, useProof } from "./useProof";

interface Props<Result> {
  me: Account;
  title: string;
  submitLabel: string;
  run(proof: Proof): Promise<Result>;
  done?: string;
  /** Called in place of `onClose`, where another step follows. */
  onSuccess?(result: Result): void;
  onClose(): void;
  appOnly?: boolean;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** A change of the account, for which the user has to prove again who they are. */
export function ProofModal<Result>({ me, run, done, onSuccess, appOnly, children, ...modal }: Props<Result>) {
  const { proof, fields } = useProof(me, { appOnly });
  const action = useAction({ run: () => run(proof), done, onSuccess: onSuccess ?? modal.onClose });
  return (
    <FormModal {...modal} action={action} onSubmit={() => action.mutate()}>
      {children}
      {fields}
    </FormModal>
  );
}
