import { Box, Divider, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Named } from "~/ui/Named";

/** A setting, its present value, and the buttons that change it. */
export function SettingRow({ name, value, children }: { name: string; value: ReactNode; children: ReactNode }) {
  return (
    <>
      <Divider color="var(--mantine-color-default-border)" opacity={0.6} />
      <Group justify="space-between" gap="sm" px="md" py="sm">
        <Box flex="1 1 160px" miw={0}>
          <Named detail={value}>{name}</Named>
        </Box>
        <Group gap="xs">{children}</Group>
      </Group>
    </>
  );
}
