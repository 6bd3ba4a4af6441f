import { useEffect, useRef } from "react";
import { useAction } from "~/data/useAction";

/** Runs once when the page opens, since the code that a provider sends back works only once. */
export function useActionOnArrival<Result>(run: () => Promise<Result>) {
  const action = useAction({ run });
  const started = useRef(false);
  useEffect(() => {
    if (!started.current) {
      started.current = true;
      action.mutate();
    }
  });
  return action;
}
