import { Button, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { checkLabel } from "~/pages/people/names";
import { useDialog } from "~/pages/people/useDialog";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { Rows } from "~/ui/DataTable";
import { FormModal } from "~/ui/FormModal";
import { Named } from "~/ui/Named";
import { RowMenu } from "~/ui/RowMenu";
import { Section } from "~/ui/Section";

export function ProjectsSection({ tenant }: { tenant: Schemas["Tenant"] }) {
  const { api } = useTenure();
  const { can, projects: reach } = useCaller();
  const { dialog, open, close } = useDialog();
  const editable = !tenant.managedByGitOps && !reach;
  const listed = tenant.projects.some(({ id }) => id === "default");
  const projects: Schemas["Project"][] = listed ? tenant.projects : [{ id: "default" }, ...tenant.projects];

  async function removeFromList(projectId: string) {
    const path = { id: tenant.id };
    // A patch replaces the whole list, so it starts from the newest.
    const rest = (await api.get("/tenants/{id}", { path })).projects.filter(({ id }) => id !== projectId);
    await api.patch("/tenants/{id}", { path, body: { projects: rest } });
  }
  const remove = (id: string) =>
    open(
      <ConfirmModal
        title="Remove project"
        submitLabel="Remove"
        name={id}
        run={() => removeFromList(id)}
        done="Project removed"
        onClose={close}
      >
        Only a project without agents can be removed. Members and keys that are limited to it no longer reach anything
        through it.
      </ConfirmModal>,
    );
  return (
    <>
      <Section
        title="Projects"
        description="A project holds agents. A member or a key can be limited to them."
        flush
        actions={
          editable &&
          can("agents.write") && (
            <Button variant="default" onClick={() => open(<ProjectDialog onClose={close} />)}>
              Add project
            </Button>
          )
        }
      >
        <Rows
          label="Projects"
          rows={projects.filter(({ id }) => reach?.includes(id) ?? true)}
          rowKey={({ id }) => id}
          columns={[
            { title: "Name", cell: ({ id, displayName }) => <Named>{displayName ?? id}</Named> },
            { title: "Id", cell: ({ id }) => id },
            {
              title: "Actions",
              kind: "actions",
              hidden: !editable || !can("tenants.update"),
              cell: ({ id }) => (
                <RowMenu
                  of={id}
                  items={[{ label: "Remove", danger: true, hidden: id === "default", onClick: () => remove(id) }]}
                />
              ),
            },
          ]}
        />
      </Section>
      {dialog}
    </>
  );
}

function ProjectDialog({ onClose }: { onClose(): void }) {
  const path = { id: useTenantId() };
  const { api } = useTenure();
  const form = useForm({ initialValues: { id: "", displayName: "" }, validate: { id: checkLabel } });
  const add = useAction({
    run: ({ id, displayName }: typeof form.values) =>
      api.post("/tenants/{id}/projects", { path, body: { id, displayName: displayName.trim() || undefined } }),
    done: "Project added",
    onSuccess: onClose,
    form,
  });
  return (
    <FormModal
      title="Add a project"
      submitLabel="Add"
      action={add}
      onSubmit={form.onSubmit((values) => add.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label="Id"
        description="Such as support. It cannot be changed later."
        maxLength={63}
        data-autofocus
        {...form.getInputProps("id")}
      />
      <TextInput label="Name" placeholder="Optional" maxLength={256} {...form.getInputProps("displayName")} />
    </FormModal>
  );
}
