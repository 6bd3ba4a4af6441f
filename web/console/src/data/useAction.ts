import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { TenureError } from "@tenure/sdk";
import { announce } from "./announce";

interface Form {
  getValues(): object;
  setFieldError(field: string, error: string): void;
}

interface Action<Input, Result> {
  run(input: Input): Promise<Result>;
  /** Announced after a success. */
  done?: string;
  onSuccess?(result: Result, input: Input): void;
  /** Gets the API's reason at its field of the same name. */
  form?: Form;
  /** For a button that has no place beside it for an `ErrorAlert`. */
  announceFailure?: boolean;
}

/** Makes a change, and then reads everything on the screen again, so that no list is stale. */
export function useAction<Input = void, Result = unknown>(
  action: Action<Input, Result>,
): UseMutationResult<Result, Error, Input> {
  const cache = useQueryClient();
  return useMutation({
    mutationFn: action.run,
    onSuccess(result, input) {
      action.onSuccess?.(result, input);
      void cache.invalidateQueries();
      if (action.done) {
        announce({ message: action.done });
      }
    },
    onError(error) {
      const { field, reason } = (error instanceof TenureError && error.details) || {};
      if (field && reason && action.form && field in action.form.getValues()) {
        action.form.setFieldError(field, reason.charAt(0).toUpperCase() + reason.slice(1));
      }
      if (action.announceFailure) {
        announce({ message: error.message, failed: true });
      }
    },
  });
}
