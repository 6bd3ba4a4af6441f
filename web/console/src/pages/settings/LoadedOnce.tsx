import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Loaded } from "~/ui/Loaded";

/** Like `Loaded`, but a later read that fails does not take away a form with what was typed in it. */
export function LoadedOnce<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children(data: Data): ReactNode;
}) {
  return query.data === undefined ? <Loaded query={query}>{children}</Loaded> : children(query.data);
}
