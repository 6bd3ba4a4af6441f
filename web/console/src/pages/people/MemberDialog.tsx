import { Checkbox, NativeSelect, SimpleGrid, Stack } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useTenantId } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { Loaded } from "~/ui/Loaded";
import { changes } from "./changes";
import { nest, pathOf } from "./groupTree";
import { LimitFields } from "./LimitFields";
import { limitChanges, limitValues } from "./limits";
import { addressOf } from "./names";
import { checkProjects, ProjectsField } from "./ProjectsField";
import { RoleSelect } from "./RoleSelect";
import { useWholeList } from "./useWholeList";

export function MemberDialog({ member, onClose }: { member: Schemas["TenantUser"]; onClose(): void }) {
  const { api } = useTenure();
  const path = { id: useTenantId(), userId: member.userId };
  const allGroups = useWholeList("/tenants/{id}/groups");
  const before = {
    role: member.role,
    projects: member.projects ?? null,
    groups: member.groups.map(({ id }) => id),
    primaryGroupId: member.primaryGroupId,
  };
  const form = useForm({ initialValues: { ...before, ...limitValues(member) }, validate: { projects: checkProjects } });
  const { role, projects, groups } = form.values;
  const nested = nest(allGroups.data?.data ?? []);
  const joined = nested.filter(({ id }) => groups.includes(id));
  // As in the API, the default group takes the place of a primary group that is left.
  const primaryGroupId =
    groups.find((id) => id === form.values.primaryGroupId) ?? joined.find(({ isDefault }) => isDefault)?.id;
  const body = {
    ...changes(before, { role, projects, groups, primaryGroupId }),
    ...limitChanges(member, form.values),
  };
  const save = useAction({
    run: () => api.patch("/tenants/{id}/users/{userId}", { path, body }),
    done: "Member saved",
    onSuccess: onClose,
    form,
  });

  return (
    <FormModal
      title={`Edit ${addressOf(member)}`}
      submitLabel="Save"
      size="lg"
      action={save}
      disabled={Object.keys(body).length === 0}
      onSubmit={form.onSubmit(() => save.mutate())}
      onClose={onClose}
    >
      {member.role !== "owner" && (
        <SimpleGrid cols={{ base: 1, xs: 2 }}>
          <RoleSelect {...form.getInputProps("role")} />
          <ProjectsField {...form.getInputProps("projects")} />
        </SimpleGrid>
      )}
      <Checkbox.Group label="Groups" {...form.getInputProps("groups")}>
        <Stack gap={8} mah={180} p={4} m={-4} mt={0} style={{ overflowY: "auto" }}>
          <Loaded query={allGroups}>
            {() =>
              nested.map(({ id, name, above }) => <Checkbox key={id} value={id} label={name} ml={above.length * 20} />)
            }
          </Loaded>
        </Stack>
      </Checkbox.Group>
      {joined.length > 0 && (joined.length > 1 || !member.primaryGroupId || !primaryGroupId) && (
        <NativeSelect
          label="Primary group"
          data={[
            { value: "", label: "None", disabled: true },
            ...joined.map((group) => ({ value: group.id, label: pathOf(group) })),
          ]}
          {...form.getInputProps("primaryGroupId")}
          value={primaryGroupId ?? ""}
        />
      )}
      <LimitFields form={form} inheritsFrom="the primary group" />
    </FormModal>
  );
}
