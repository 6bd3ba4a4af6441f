import { Button, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { Section } from "~/ui/Section";

interface Props {
  title: string;
  description?: string;
  /** From `useEdits`. */
  form: { changed: boolean; submit(): void; action: { isPending: boolean; error: Error | null } };
  readOnly: boolean;
  children: ReactNode;
}

export function SettingsForm({ form, readOnly, children, ...section }: Props) {
  return (
    <Section {...section}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          form.submit();
        }}
      >
        <Stack>
          {children}
          <ErrorAlert error={form.action.error} />
          {!readOnly && (
            <Button type="submit" ml="auto" loading={form.action.isPending} disabled={!form.changed}>
              Save
            </Button>
          )}
        </Stack>
      </form>
    </Section>
  );
}
