import { Button, Center, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { CONSOLE_URL } from "./installation";

export function NotFoundPage() {
  return (
    <Fallback title="There is no such page" text="The link may be mistyped, or out of date.">
      <Button component="a" href={CONSOLE_URL.href}>
        Go to the console
      </Button>
    </Fallback>
  );
}

export function CrashPage({ error }: { error: unknown }) {
  return (
    <Fallback title="This page has failed" text={error instanceof Error ? error.message : String(error)}>
      <Button onClick={() => location.reload()}>Reload</Button>
    </Fallback>
  );
}

function Fallback({ title, text, children }: { title: string; text: string; children: ReactNode }) {
  return (
    <Center mih="70dvh" p="md">
      <Stack align="center" ta="center" gap="sm">
        <Title>{title}</Title>
        <Text c="dimmed">{text}</Text>
        {children}
      </Stack>
    </Center>
  );
}
