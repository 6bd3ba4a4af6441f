import { Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "~/data/useAction";
import { FormModal } from "./FormModal";

interface Props {
  title: string;
  submitLabel: string;
  /** For what cannot be undone: the user has to type this. */
  name?: string;
  run(): Promise<unknown>;
  done: string;
  onClose(): void;
  /** What will happen. */
  children: ReactNode;
}

export function ConfirmModal({ name, run, done, children, ...modal }: Props) {
  const [typed, setTyped] = useState("");
  const action = useAction({ run, done, onSuccess: modal.onClose });
  return (
    <FormModal
      {...modal}
      action={action}
      danger
      disabled={name !== undefined && typed.trim() !== name}
      onSubmit={() => action.mutate()}
    >
      <Text>{children}</Text>
      {name !== undefined && (
        <TextInput
          label={`Type ${name} to confirm`}
          autoComplete="off"
          data-autofocus
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
      )}
    </FormModal>
  );
}
