import { Button, Text } from "@mantine/core";
import { TenureError } from "@tenure/sdk";
import { Notice } from "./Notice";

interface Props {
  error: Error | null | undefined;
  title?: string;
  onRetry?(): void;
}

/** Says why a request failed, or shows nothing without an error. */
export function ErrorAlert({ error, title, onRetry }: Props) {
  if (!error) {
    return null;
  }
  const refusal = error instanceof TenureError ? error : undefined;
  return (
    <Notice tone="bad" title={title}>
      {error.message}
      {refusal?.retryAfterSeconds && ` (try again in ${refusal.retryAfterSeconds} s)`}
      {refusal?.requestId && refusal.status >= 500 && <Text size="xs">Request {refusal.requestId}</Text>}
      {onRetry && (
        <Button display="block" mt="xs" size="xs" variant="default" onClick={() => onRetry()}>
          Try again
        </Button>
      )}
    </Notice>
  );
}
