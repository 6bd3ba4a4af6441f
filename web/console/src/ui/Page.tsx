import { Box, Group, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { type ReactNode, useEffect, useRef } from "react";

interface Props {
  title: string;
  description?: ReactNode;
  /** Shown beside the title, such as a `Status`. */
  status?: ReactNode;
  /** A link to the list that this page is part of. */
  back?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, description, status, back, actions, children }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);
  useDocumentTitle(`${title} · Tenure`);
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  return (
    <Stack gap="lg">
      <Group justify="space-between" align="flex-end" gap="sm">
        <Box flex="1 1 280px" miw={0}>
          {back && <Box mb={4}>{back}</Box>}
          <Group gap="sm">
            <Title ref={heading} tabIndex={-1} lts={-0.3} miw={0}>
              {title}
            </Title>
            {status}
          </Group>
          {description && (
            <Text c="dimmed" mt={2}>
              {description}
            </Text>
          )}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}
