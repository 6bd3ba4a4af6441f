import { Group, Stack, Text, ThemeIcon } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  icon: Icon;
  title: string;
  /** What to do next. */
  text: ReactNode;
  /** Buttons that do it. */
  children?: ReactNode;
}

export function Empty({ icon: EmptyIcon, title, text, children }: Props) {
  return (
    <Stack align="center" ta="center" gap={4} px="md" py={40}>
      <ThemeIcon variant="default" size={40} c="dimmed" mb={8}>
        <EmptyIcon size={22} stroke={1.5} aria-hidden />
      </ThemeIcon>
      <Text fw={600} maw="100%">
        {title}
      </Text>
      <Text c="dimmed" maw={420}>
        {text}
      </Text>
      {children && (
        <Group gap="xs" mt="sm" justify="center">
          {children}
        </Group>
      )}
    </Stack>
  );
}
