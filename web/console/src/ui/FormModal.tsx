import { Button, Group, type ModalProps, Stack } from "@mantine/core";
import type { FormEventHandler, ReactNode } from "react";
import { Dialog } from "./Dialog";
import { ErrorAlert } from "./ErrorAlert";

interface Props {
  title: string;
  submitLabel: string;
  /** From `useAction`. */
  action: { isPending: boolean; error: Error | null };
  onSubmit: FormEventHandler<HTMLFormElement>;
  onClose(): void;
  danger?: boolean;
  disabled?: boolean;
  size?: ModalProps["size"];
  children: ReactNode;
}

/** A form in a dialog. Render it only while it is open, so that it always starts empty. */
export function FormModal({ title, submitLabel, action, onSubmit, danger, disabled, children, ...dialog }: Props) {
  return (
    <Dialog title={title} {...dialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          onSubmit(event);
        }}
      >
        <Stack>
          {children}
          <ErrorAlert error={action.error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={dialog.onClose}>
              Cancel
            </Button>
            <Button type="submit" color={danger ? "red" : undefined} loading={action.isPending} disabled={disabled}>
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}
