import { Avatar, Box, Group, Text } from "@mantine/core";

/** A tenant's logo and name, with a line below such as the user's role. */
export function TenantLabel({ name, logoUrl, detail }: { name: string; logoUrl?: string | null; detail?: string }) {
  return (
    <Group gap={10} wrap="nowrap" flex={1} miw={0}>
      <Avatar size={30} radius="sm" src={logoUrl} name={name} variant="filled" color="indigo" alt="" />
      <Box miw={0}>
        <Text fw={500} lh={1.3} truncate>
          {name}
        </Text>
        <Text size="xs" c="dimmed" tt="capitalize" truncate>
          {detail}
        </Text>
      </Box>
    </Group>
  );
}
