import { Card, Progress, SimpleGrid, Text } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  label: string;
  value: string;
  detail?: ReactNode;
  /** How much of a limit is used, from 0 to 1. */
  used?: number;
}

export function Stat({ label, value, detail, used }: Props) {
  return (
    <Card padding="md" role="group" aria-label={label}>
      <Text c="dimmed">{label}</Text>
      <Text fz={24} fw={600} lts={-0.5} lh={1.4}>
        {value}
      </Text>
      {used !== undefined && (
        <Progress
          size="sm"
          my={6}
          value={Math.min(used, 1) * 100}
          color={used >= 1 ? "red" : used >= 0.8 ? "orange" : undefined}
          aria-label={`${label}, share of the limit`}
        />
      )}
      {detail && (
        <Text size="xs" c="dimmed">
          {detail}
        </Text>
      )}
    </Card>
  );
}

export function Stats({ children }: { children: ReactNode }) {
  return <SimpleGrid cols={{ base: 2, md: 4 }}>{children}</SimpleGrid>;
}
