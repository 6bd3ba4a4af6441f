import { Box, Card, Group, Text, Title } from "@mantine/core";
import { type ReactNode, useId } from "react";

interface Props {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** Lets the content reach the card's edges, as a `DataTable` with `bare` should. */
  flush?: boolean;
  children?: ReactNode;
}

/** A card with a heading. */
export function Section({ title, description, actions, flush = false, children }: Props) {
  const id = useId();
  return (
    <Card component="section" aria-labelledby={id} padding={0} miw={0}>
      <Group justify="space-between" align="flex-start" gap="sm" p="md">
        <Box flex="1 1 200px" miw={0}>
          <Title order={2} id={id}>
            {title}
          </Title>
          {description && <Text c="dimmed">{description}</Text>}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children && (
        <Box px={flush ? 0 : "md"} pb={flush ? 0 : "md"}>
          {children}
        </Box>
      )}
    </Card>
  );
}
