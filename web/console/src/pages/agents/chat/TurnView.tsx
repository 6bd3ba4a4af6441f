import { Loader, Stack, Text, VisuallyHidden } from "@mantine/core";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { duration, plural } from "~/ui/format";
import classes from "./Chat.module.css";
import { Reply } from "./Reply";
import type { Turn } from "./useChat";

/** A message and its reply. Screen readers wait for the end of a reply, because it is marked as busy until then. */
export function TurnView({ turn, onRetry }: { turn: Turn; onRetry?(): void }) {
  return (
    <Stack gap="sm">
      <VisuallyHidden>You:</VisuallyHidden>
      <Text className={classes.message}>{turn.message}</Text>
      <Stack component="article" aria-label="Reply" aria-busy={turn.state === "running"} gap={4}>
        {turn.reply && <Reply text={turn.reply} />}
        {turn.state === "running" && <Loader type="dots" size="sm" color="gray" role="img" aria-label="Answering" />}
        {turn.state === "failed" && <ErrorAlert title="The run failed" error={turn.error} onRetry={onRetry} />}
        <Text size="xs" c="dimmed">
          {turn.state === "stopped" && "Stopped"}
          {turn.state === "done" &&
            `${turn.usage.estimated ? "About " : ""}${plural(turn.usage.totalTokens, "token")} · ${duration(turn.millis)}`}
        </Text>
      </Stack>
    </Stack>
  );
}
