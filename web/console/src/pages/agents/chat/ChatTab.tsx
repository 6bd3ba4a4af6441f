import { Card, Center, Stack, Text } from "@mantine/core";
import { IconHourglass, IconMessageCircle, IconMessageCircleOff } from "@tabler/icons-react";
import { useLayoutEffect, useRef } from "react";
import { useInstallation } from "~/app/installation";
import { useCaller } from "~/shell/workspace";
import { Empty } from "~/ui/Empty";
import type { Agent } from "../agent";
import classes from "./Chat.module.css";
import { Composer } from "./Composer";
import { TurnView } from "./TurnView";
import type { Chat } from "./useChat";

export function ChatTab({ agent, chat }: { agent: Agent; chat: Chat }) {
  const { gatewayUrl } = useInstallation();
  const { can } = useCaller();
  if (gatewayUrl && can("agents.invoke")) {
    return <Conversation chat={chat} waiting={whyWaiting(agent)} />;
  }
  const text = gatewayUrl
    ? "Your role cannot run agents. Ask an owner or an admin."
    : "This installation has not published its gateway's address. Ask its administrator to set one.";
  return (
    <Card padding={0}>
      <Empty icon={IconMessageCircleOff} title="Chat is not available" text={text} />
    </Card>
  );
}

function whyWaiting(agent: Agent): string | undefined {
  if (agent.suspended || agent.status !== "active") {
    return "Chat opens when the agent is in service again.";
  }
  if (agent.ready) {
    return undefined;
  }
  return agent.stalled
    ? "Chat opens when the problem above is solved."
    : "It is starting. Chat opens as soon as it is ready.";
}

function Conversation({ chat, waiting }: { chat: Chat; waiting: string | undefined }) {
  const { turns } = chat;
  const log = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  const shownTurns = useRef(0);
  // The log follows a reply, unless the user has scrolled up to read.
  useLayoutEffect(() => {
    if (following.current || turns.length !== shownTurns.current) {
      log.current?.scrollTo({ top: log.current.scrollHeight });
    }
    shownTurns.current = turns.length;
  }, [turns]);

  return (
    <Card padding={0}>
      <Stack
        ref={log}
        role="log"
        aria-label="Conversation"
        tabIndex={0}
        pos="relative"
        className={classes.log}
        onScroll={({ currentTarget: box }) => {
          following.current = box.scrollHeight - box.scrollTop - box.clientHeight < 40;
        }}
      >
        {turns.length === 0 ? (
          <Center flex={1}>
            {waiting ? (
              <Empty icon={IconHourglass} title="Waiting for the agent" text={waiting} />
            ) : (
              <Empty
                icon={IconMessageCircle}
                title="Try this agent"
                text="Each message is a real run, and counts towards your usage."
              />
            )}
          </Center>
        ) : (
          <Stack className={classes.column} gap="lg">
            {turns.map((turn) => (
              <TurnView
                key={turn.id}
                turn={turn}
                onRetry={turn === turns.at(-1) && !waiting ? () => chat.retry(turn) : undefined}
              />
            ))}
            {waiting && (
              <Text c="dimmed" ta="center">
                {waiting}
              </Text>
            )}
          </Stack>
        )}
      </Stack>
      <Composer chat={chat} ready={!waiting} />
    </Card>
  );
}
