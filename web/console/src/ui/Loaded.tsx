import { Box, Skeleton, Stack } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ErrorAlert } from "./ErrorAlert";

interface Props<Data> {
  query: UseQueryResult<Data>;
  /** Puts room around the loading and the failed state, for content that reaches its card's edges. */
  padded?: boolean;
  children(data: Data): ReactNode;
}

/** Shows a query's loading or failed state, or else its data. A failure replaces data that may be stale. */
export function Loaded<Data>({ query, padded = false, children }: Props<Data>) {
  if (query.isSuccess) {
    return children(query.data);
  }
  return (
    <Box p={padded ? "md" : 0}>
      {query.isError ? (
        <ErrorAlert title="This cannot be loaded" error={query.error} onRetry={query.refetch} />
      ) : (
        <Stack gap="sm" role="status" aria-label="Loading" aria-busy>
          <Skeleton h={18} />
          <Skeleton h={18} w="85%" />
          <Skeleton h={18} w="60%" />
        </Stack>
      )}
    </Box>
  );
}
