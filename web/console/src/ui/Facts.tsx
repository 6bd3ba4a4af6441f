import { Box, Text } from "@mantine/core";
import { Fragment, type ReactNode } from "react";

const GRID = { gridTemplateColumns: "minmax(110px, max-content) minmax(0, 1fr)", gap: "8px 24px" };

/** Names and their values. One without a value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <Box component="dl" display="grid" m={0} style={GRID}>
      {Object.entries(facts)
        .filter(([, value]) => value || value === 0)
        .map(([name, value]) => (
          <Fragment key={name}>
            <Text component="dt" c="dimmed">
              {name}
            </Text>
            <Text component="dd">{value}</Text>
          </Fragment>
        ))}
    </Box>
  );
}
