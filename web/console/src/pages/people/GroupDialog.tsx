import { NativeSelect, TextInput } from "@mantine/core";
import { isNotEmpty, useForm } from "@mantine/form";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useTenantId } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { changes } from "./changes";
import { isWithin, MAX_LEVELS, type NestedGroup, pathOf } from "./groupTree";
import { LimitFields } from "./LimitFields";
import { limitChanges, limitValues } from "./limits";

interface Props {
  /** Absent for a new group. */
  group?: NestedGroup;
  groups: NestedGroup[];
  onClose(): void;
}

export function GroupDialog({ group, groups, onClose }: Props) {
  const id = useTenantId();
  const { api } = useTenure();
  const before = { name: group?.name ?? "", description: group?.description ?? "", parentId: group?.parentId ?? null };
  const form = useForm({
    initialValues: { ...before, parentId: before.parentId ?? "", ...limitValues(group) },
    validate: { name: isNotEmpty("Enter a name") },
  });
  const { description, parentId } = form.values;
  const name = form.values.name.trim();
  const body = {
    ...changes(before, { name, description, parentId: parentId || null }),
    ...limitChanges(group, form.values),
  };
  const save = useAction({
    run: () =>
      group
        ? api.patch("/tenants/{id}/groups/{groupId}", { path: { id, groupId: group.id }, body })
        : api.post("/tenants/{id}/groups", { path: { id }, body: { ...body, name } }),
    done: group ? "Group saved" : "Group created",
    onSuccess: onClose,
    form,
  });
  const parents = groups.filter((other) => !isWithin(other, group?.id) && other.above.length + 1 < MAX_LEVELS);

  return (
    <FormModal
      title={group ? "Edit group" : "Create a group"}
      submitLabel={group ? "Save" : "Create"}
      action={save}
      disabled={group && Object.keys(body).length === 0}
      onSubmit={form.onSubmit(() => save.mutate())}
      onClose={onClose}
    >
      <TextInput label="Name" maxLength={100} data-autofocus {...form.getInputProps("name")} />
      <TextInput label="Description" placeholder="Optional" maxLength={500} {...form.getInputProps("description")} />
      <NativeSelect
        label="Parent group"
        data={[{ value: "", label: "None" }, ...parents.map((parent) => ({ value: parent.id, label: pathOf(parent) }))]}
        {...form.getInputProps("parentId")}
      />
      <LimitFields form={form} inheritsFrom="the tenant" />
    </FormModal>
  );
}
