import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Arguments, Input, Output, PathWith } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";

/** Reads a route of the admin API. While another page or filter of the same list loads, the last one stays. */
export function useApi<P extends PathWith<"get">>(
  route: P,
  input: Input<"get", P>,
  { enabled = true } = {},
): UseQueryResult<Output<"get", P>> {
  const { api } = useTenure();
  const subject = JSON.stringify("path" in input ? input.path : null);
  return useQuery({
    queryKey: [route, subject, input],
    // A query's data cannot be undefined, which is what a 204 gives.
    queryFn: async () => (await api.get(route, ...([input] as Arguments<"get", P>))) ?? null,
    placeholderData: (previous, query) => (query?.queryKey[1] === subject ? previous : undefined),
    enabled,
  }) as UseQueryResult<Output<"get", P>>;
}
