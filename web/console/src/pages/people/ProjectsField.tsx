import { Checkbox, Group, NativeSelect, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useCaller } from "~/shell/workspace";
import { useWholeList } from "./useWholeList";

interface Props {
  /** Null is every project. */
  value?: string[] | null;
  onChange(projects: string[] | null): void;
  error?: ReactNode;
}

export const checkProjects = (projects: string[] | null): string | null =>
  projects?.length === 0 ? "Choose at least one project" : null;

export function ProjectsField({ value, onChange, error }: Props) {
  const { can } = useCaller();
  const projects = useWholeList("/tenants/{id}/projects", { enabled: can("agents.read") }).data?.data ?? [];
  // A membership can still name a project that has been removed.
  const ids = [...new Set([...projects.map(({ id }) => id), ...(value ?? [])])].sort();
  return (
    <Stack gap="xs">
      <NativeSelect
        label="Access"
        description={value && "Whatever the role, they cannot manage people, models or the tenant."}
        data={[
          { value: "all", label: "All projects" },
          { value: "some", label: "Only some projects" },
        ]}
        value={value ? "some" : "all"}
        onChange={(event) => onChange(event.currentTarget.value === "all" ? null : [])}
      />
      {value && (
        <Checkbox.Group label="Projects" value={value} onChange={onChange} error={error}>
          <Group gap="sm" mb={4}>
            {ids.map((id) => (
              <Checkbox key={id} value={id} label={projects.find((one) => one.id === id)?.displayName ?? id} />
            ))}
          </Group>
        </Checkbox.Group>
      )}
    </Stack>
  );
}
