import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { TenureError } from "@tenure/sdk";
import { type ReactNode, useState } from "react";

/** A refusal would only be repeated, so only an outage is tried again. */
function retry(failures: number, error: Error): boolean {
  return failures < 2 && error instanceof TenureError && (error.status === 0 || error.status >= 502);
}

/** A cache of its own for everything below. With a `key`, nothing that was loaded outlives a change of that key. */
export function DataScope({ children }: { children: ReactNode }) {
  const [cache] = useState(
    () =>
      new QueryClient({
        defaultOptions: { queries: { retry, networkMode: "always" }, mutations: { networkMode: "always", gcTime: 0 } },
      }),
  );
  return <QueryClientProvider client={cache}>{children}</QueryClientProvider>;
}
