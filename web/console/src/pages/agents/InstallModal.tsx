import { NativeSelect, Text, TextInput } from "@mantine/core";
import { useNavigate } from "@tanstack/react-router";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useModels } from "~/pages/models/useModels";
import { useTenantId } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { MODEL_FIELDS } from "./agent";
import { useProjects } from "./useProjects";
import { VariableInput } from "./VariableInput";

export function InstallModal({ offer, onClose }: { offer: Schemas["OfferedFlow"]; onClose(): void }) {
  const { api } = useTenure();
  const tenant = useTenantId();
  const navigate = useNavigate();
  const projects = useProjects().options;
  const models = useModels();
  const [name, setName] = useState(offer.name);
  const [choices, setChoices] = useState<{ project?: string; model?: string; embeddingModel?: string }>({});
  const [values, setValues] = useState(new Map<string, string>());

  const project =
    choices.project ?? (projects.find(({ value }) => value === "default") ?? projects[0])?.value ?? "default";
  const modelFields = MODEL_FIELDS.filter(({ field }) => offer.models[field] !== "unused");
  const chosen = (field: "model" | "embeddingModel") =>
    offer.models[field] === "unused" ? "" : (choices[field] ?? models[field][0] ?? "");
  // Without one of the platform's models, the flow calls its own, and needs the key for it.
  const usesOwnModel = !models.loading && modelFields.some(({ field }) => !chosen(field));
  const variables = offer.variables.filter((variable) => variable.neededWithModel || usesOwnModel);

  const install = useAction({
    run: () =>
      api.post("/tenants/{id}/projects/{project}/agents", {
        path: { id: tenant, project },
        body: {
          flow: offer.flow,
          displayName: name.trim() || offer.name,
          description: offer.description?.slice(0, 1024),
          model: chosen("model") || undefined,
          embeddingModel: chosen("embeddingModel") || undefined,
          variables: variables.map(({ name }) => ({ name, value: values.get(name) })).filter(({ value }) => value),
        },
      }),
    onSuccess: (agent) => navigate({ to: "/t/$tenant/agents/$agent", params: { tenant, agent: agent.id } }),
  });

  return (
    <FormModal
      title={`Install ${offer.name}`}
      submitLabel="Install agent"
      action={{ isPending: install.isPending || install.isSuccess, error: install.error }}
      disabled={modelFields.length > 0 && models.loading}
      onSubmit={() => install.mutate()}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        maxLength={256}
        data-autofocus
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <NativeSelect
        label="Project"
        data={projects}
        value={project}
        onChange={(event) => setChoices({ ...choices, project: event.currentTarget.value })}
      />
      {modelFields.map(({ field, label }) => {
        const optional = offer.models[field] === "optional";
        const lacking = !optional && !models.loading && models[field].length === 0;
        return (
          <NativeSelect
            key={field}
            label={label}
            description={lacking && "None is offered to this tenant yet. The agent waits until you choose one."}
            data={[...models[field], ...(optional ? [{ value: "", label: "The flow's own" }] : [])]}
            value={chosen(field)}
            onChange={(event) => setChoices({ ...choices, [field]: event.currentTarget.value })}
          />
        );
      })}
      {variables.map(({ name, secret, neededWithModel }) => (
        <VariableInput
          key={name}
          label={name}
          secret={secret}
          required={neededWithModel}
          value={values.get(name) ?? ""}
          onChange={(value) => setValues(new Map(values).set(name, value))}
        />
      ))}
      {variables.length > 0 && (
        <Text size="xs" c="dimmed">
          You can replace the value of a variable later, but not read it again.
        </Text>
      )}
    </FormModal>
  );
}
