import { Box, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** The line above a tab's list: what it is for, or its search, and then its button. */
export function Toolbar({ text, search, children }: { text?: string; search?: ReactNode; children?: ReactNode }) {
  return (
    <Group justify="space-between" gap="sm" mih={36}>
      <Box flex="1 1 280px">{search ?? <Text c="dimmed">{text}</Text>}</Box>
      {children}
    </Group>
  );
}
