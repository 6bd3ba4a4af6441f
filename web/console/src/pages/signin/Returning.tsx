import { Loader } from "@mantine/core";
import type { ReactNode } from "react";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { AuthLayout } from "./AuthLayout";

/** The moment after the return from a provider. The children are the way on after a failure. */
export function Returning({ error, failure, children }: { error: Error | null; failure: string; children: ReactNode }) {
  return error ? (
    <AuthLayout title={failure}>
      <ErrorAlert error={error} />
      {children}
    </AuthLayout>
  ) : (
    <AuthLayout title="One moment">
      <Loader size="sm" role="status" aria-label="Loading" aria-busy />
    </AuthLayout>
  );
}
