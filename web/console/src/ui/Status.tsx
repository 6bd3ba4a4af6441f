import { Box, Text, type TextProps } from "@mantine/core";

const COLORS = { good: "teal.6", busy: "blue.5", warning: "orange.6", bad: "red.6", off: "gray.5" };

export type Tone = keyof typeof COLORS;

/** A state in words, behind a coloured dot. */
export function Status({ tone, children, ...text }: TextProps & { tone: Tone; children: string }) {
  return (
    <Text span style={{ whiteSpace: "nowrap" }} {...text}>
      <Box component="span" display="inline-block" w={8} h={8} mr={6} bdrs="xl" bg={COLORS[tone]} />
      {children}
    </Text>
  );
}
