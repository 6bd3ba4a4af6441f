import { Text } from "@mantine/core";
import { roleName } from "./names";

export function RoleAndProjects({ role, projects }: { role: string; projects?: string[] }) {
  return (
    <>
      {roleName(role)}
      {projects && (
        <Text size="xs" c="dimmed">
          Only {projects.join(", ")}
        </Text>
      )}
    </>
  );
}
