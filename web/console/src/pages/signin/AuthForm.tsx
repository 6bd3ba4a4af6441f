import { Button, Stack } from "@mantine/core";
import { TenureError } from "@tenure/sdk";
import type { ReactNode } from "react";
import { ErrorAlert } from "~/ui/ErrorAlert";

interface Props {
  submitLabel: string;
  action: { isPending: boolean; error: Error | null };
  /** The same as was given to `useAction`. A refusal that is shown at one of its fields is not repeated. */
  form?: { getValues(): object };
  onSubmit(): void;
  children?: ReactNode;
}

export function AuthForm({ submitLabel, action: { isPending, error }, form, onSubmit, children }: Props) {
  const field = error instanceof TenureError ? error.details?.field : undefined;
  const shownAtField = form && field && field in form.getValues();
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      <Stack>
        {children}
        {!shownAtField && <ErrorAlert error={error} />}
        <Button type="submit" loading={isPending} mt={4}>
          {submitLabel}
        </Button>
      </Stack>
    </form>
  );
}
