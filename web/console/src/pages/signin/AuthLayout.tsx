import { Card, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { type ReactNode, useEffect, useRef } from "react";
import { Logo } from "~/ui/Logo";

interface Props {
  title: string;
  description?: ReactNode;
  /** Another way on, shown below the card. */
  footer?: ReactNode;
  children?: ReactNode;
}

/** The frame of every page outside the shell. */
export function AuthLayout({ title, description, footer, children }: Props) {
  const heading = useRef<HTMLHeadingElement>(null);
  useDocumentTitle(`${title} · Tenure`);
  // A step that replaces the focused button must not leave the keyboard nowhere.
  useEffect(() => {
    if (title && document.activeElement === document.body) {
      heading.current?.focus();
    }
  }, [title]);

  return (
    <Stack component="main" align="center" gap="lg" px="md" pt={{ base: 40, sm: "12dvh" }} pb="xl">
      <Logo />
      <Card w="100%" maw={400} p={{ base: "lg", xs: "xl" }}>
        <Stack>
          <div>
            <Title ref={heading} tabIndex={-1} lts={-0.3}>
              {title}
            </Title>
            {description && (
              <Text c="dimmed" mt={4}>
                {description}
              </Text>
            )}
          </div>
          {children}
        </Stack>
      </Card>
      {footer && (
        <Text c="dimmed" ta="center" maw={400}>
          {footer}
        </Text>
      )}
    </Stack>
  );
}
