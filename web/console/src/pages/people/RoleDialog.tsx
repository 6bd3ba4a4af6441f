import { Checkbox, SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useCaller, useTenantId } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { changes } from "./changes";
import { checkLabel } from "./names";
import { PERMISSIONS } from "./permissions";

/** Creates a role, or edits the one that it is given. */
export function RoleDialog({ role, onClose }: { role?: Schemas["TenantRole"]; onClose(): void }) {
  const id = useTenantId();
  const { api } = useTenure();
  const { can, tenant } = useCaller();
  const before = { name: role?.name ?? "", description: role?.description ?? "", permissions: role?.permissions ?? [] };
  const form = useForm({ initialValues: before, validate: { name: checkLabel } });
  const save = useAction({
    run: (values: typeof before) =>
      role
        ? api.patch("/tenants/{id}/roles/{role}", { path: { id, role: role.name }, body: changes(before, values) })
        : api.post("/tenants/{id}/roles", { path: { id }, body: values }),
    done: role ? "Role saved" : "Role created",
    onSuccess: onClose,
    form,
  });
  const offered = PERMISSIONS.filter(
    ({ id }) => can(id) && id !== "admin:orgs" && (id !== "tenants.create" || tenant?.reseller),
  );

  return (
    <FormModal
      title={role ? `Edit ${role.name}` : "Create a role"}
      submitLabel={role ? "Save" : "Create"}
      size="lg"
      action={save}
      disabled={role && !form.isDirty()}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      {!role && (
        <TextInput
          label="Name"
          description="Such as support-agent. It cannot be changed later."
          maxLength={63}
          data-autofocus
          {...form.getInputProps("name")}
        />
      )}
      <TextInput label="Description" placeholder="Optional" maxLength={500} {...form.getInputProps("description")} />
      <Checkbox.Group label="Permissions" {...form.getInputProps("permissions")}>
        <SimpleGrid cols={{ base: 1, xs: 2 }} verticalSpacing="xs" mt={4}>
          {offered.map(({ id, label }) => (
            <Checkbox key={id} value={id} label={label} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
    </FormModal>
  );
}
