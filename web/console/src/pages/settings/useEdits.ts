import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAction } from "~/data/useAction";
import { changes } from "~/pages/people/changes";

/**
 * A form that stays on its page. It holds only what was typed and shows `stored` for the rest, so that a fresh read
 * updates the other fields and loses nothing.
 */
export function useEdits<Values extends object>(stored: Values, send: (edits: Partial<Values>) => Promise<unknown>) {
  const cache = useQueryClient();
  const [typed, setTyped] = useState<Partial<Values>>({});
  const [errors, setErrors] = useState<Record<string, ReactNode>>({});
  const values = { ...stored, ...typed };
  const edits = changes(stored, values);
  const save = useAction({
    async run(sent: Partial<Values>) {
      setErrors({});
      await send(sent);
      // Until the next read is in, `stored` has the old values.
      await cache.invalidateQueries();
      setTyped((now) => changes({ ...stored, ...sent }, { ...stored, ...sent, ...now }));
    },
    done: "Settings saved",
    form: { getValues: () => values, setFieldError: (field, error) => setErrors({ [field]: error }) },
  });

  function set<Field extends keyof Values & string>(field: Field, value: Values[Field]) {
    setTyped((old) => ({ ...old, [field]: value }));
    setErrors((old) => ({ ...old, [field]: undefined }));
  }

  return {
    values,
    errors,
    set,
    action: save,
    changed: Object.keys(edits).length > 0,
    submit: () => save.mutate(edits),
  };
}
