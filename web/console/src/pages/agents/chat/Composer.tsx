import { Button, Group, Textarea } from "@mantine/core";
import { useRef } from "react";
import classes from "./Chat.module.css";
import type { Chat } from "./useChat";

export function Composer({ chat, ready }: { chat: Chat; ready: boolean }) {
  const input = useRef<HTMLTextAreaElement>(null);
  const canSend = ready && !chat.busy && chat.draft.trim() !== "";
  // Each of the buttons is disabled or replaced by its own click, and would drop the focus.
  const andRefocus = (act: () => void) => () => {
    act();
    input.current?.focus();
  };
  return (
    <div className={classes.composer}>
      <Group className={classes.column} gap="xs" align="flex-end" justify="flex-end">
        <Textarea
          ref={input}
          aria-label="Message"
          placeholder="Write a message"
          flex="1 1 260px"
          autosize
          maxRows={6}
          maxLength={100_000}
          value={chat.draft}
          onChange={(event) => chat.setDraft(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing) {
              event.preventDefault();
              if (canSend) {
                chat.sendDraft();
              }
            }
          }}
        />
        <Button variant="default" disabled={chat.turns.length === 0} onClick={andRefocus(chat.startOver)}>
          New chat
        </Button>
        {chat.busy ? (
          <Button variant="default" w={76} onClick={andRefocus(chat.stop)}>
            Stop
          </Button>
        ) : (
          <Button w={76} disabled={!canSend} onClick={andRefocus(chat.sendDraft)}>
            Send
          </Button>
        )}
      </Group>
    </div>
  );
}
