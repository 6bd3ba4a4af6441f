import { Button, NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconTag } from "@tabler/icons-react";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { Rows } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { FormModal } from "~/ui/FormModal";
import { Named } from "~/ui/Named";
import { RowMenu } from "~/ui/RowMenu";
import { Section } from "~/ui/Section";
import { checkModelName, useModels } from "./useModels";

interface Alias {
  name: string;
  model: string;
}

function useSetAlias() {
  const { api } = useTenure();
  const id = useTenantId();
  return (name: string, model: string | null) =>
    api.patch("/tenants/{id}", { path: { id }, body: { routing: { aliases: { [name]: model } } } });
}

export function AliasesSection({ aliases, editable }: { aliases: Record<string, string | null>; editable: boolean }) {
  const setAlias = useSetAlias();
  const [edited, setEdited] = useState<Alias>();
  const [removed, setRemoved] = useState<string>();
  const rows = Object.entries(aliases).map(([name, model]) => ({ name, model: model ?? "" }));
  return (
    <>
      <Section
        title="Aliases"
        description="Your own names for models."
        flush
        actions={
          editable && (
            <Button variant="default" onClick={() => setEdited({ name: "", model: "" })}>
              Add alias
            </Button>
          )
        }
      >
        {rows.length === 0 ? (
          <Empty
            icon={IconTag}
            title="No aliases"
            text="Call a name such as “fast”, and change the model behind it without changing your code."
          />
        ) : (
          <Rows
            label="Aliases"
            rows={rows}
            rowKey={(alias) => alias.name}
            columns={[
              { title: "Alias", cell: (alias) => <Named>{alias.name}</Named> },
              { title: "Model", cell: (alias) => alias.model },
              {
                title: "Actions",
                kind: "actions",
                hidden: !editable,
                cell: (alias) => (
                  <RowMenu
                    of={alias.name}
                    items={[
                      { label: "Change model", onClick: () => setEdited(alias) },
                      { label: "Remove", danger: true, onClick: () => setRemoved(alias.name) },
                    ]}
                  />
                ),
              },
            ]}
          />
        )}
      </Section>
      {edited && <AliasModal alias={edited} taken={Object.keys(aliases)} onClose={() => setEdited(undefined)} />}
      {removed && (
        <ConfirmModal
          title={`Remove ${removed}?`}
          submitLabel="Remove alias"
          run={() => setAlias(removed, null)}
          done="Alias removed"
          onClose={() => setRemoved(undefined)}
        >
          Agents and programs that call this name will no longer find a model.
        </ConfirmModal>
      )}
    </>
  );
}

function AliasModal({ alias, taken, onClose }: { alias: Alias; taken: string[]; onClose(): void }) {
  const setAlias = useSetAlias();
  const models = useModels().all.filter(({ aliasOf }) => !aliasOf);
  const form = useForm({
    initialValues: alias,
    validate: {
      name: (name) => (!alias.name && taken.includes(name) ? "This alias exists already" : checkModelName(name)),
      model: (model) => (model ? null : "Choose a model"),
    },
  });
  const save = useAction({
    run: ({ name, model }: Alias) => setAlias(name, model),
    done: "Alias saved",
    onSuccess: onClose,
  });
  return (
    <FormModal
      title={alias.name ? `Change ${alias.name}` : "Add an alias"}
      submitLabel="Save alias"
      action={save}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      {!alias.name && (
        <TextInput label="Alias" placeholder="fast" maxLength={128} data-autofocus {...form.getInputProps("name")} />
      )}
      <NativeSelect
        label="Model"
        data={[{ value: "", label: "Choose a model" }, ...models.map(({ name }) => name)]}
        {...form.getInputProps("model")}
      />
    </FormModal>
  );
}
