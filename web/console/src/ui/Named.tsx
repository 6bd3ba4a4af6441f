import { Text } from "@mantine/core";
import type { ReactNode } from "react";

/** The first cell of a row: a name, with an id or another detail below. */
export function Named({ children, detail }: { children: ReactNode; detail?: ReactNode }) {
  return (
    <>
      <Text component="div" fw={500}>
        {children}
      </Text>
      {detail && (
        <Text component="div" size="xs" c="dimmed">
          {detail}
        </Text>
      )}
    </>
  );
}
