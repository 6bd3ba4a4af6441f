import { Group, Text } from "@mantine/core";

export function Logo() {
  return (
    <Group gap={8} wrap="nowrap">
      <img src="favicon.svg" width={24} height={24} alt="" />
      <Text size="md" fw={650} lts={-0.3}>
        Tenure
      </Text>
    </Group>
  );
}
