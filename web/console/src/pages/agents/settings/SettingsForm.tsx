import { Button, Group, NativeSelect, SimpleGrid, Stack, Textarea, TextInput } from "@mantine/core";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { LimitInput } from "~/pages/keys/LimitInput";
import { useModels } from "~/pages/models/useModels";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { Section } from "~/ui/Section";
import { type Agent, MODEL_FIELDS, pathOf } from "../agent";
import { type Edits, patchOf } from "./edits";
import { VariablesSection } from "./VariablesSection";

const RATES = [
  { field: "requestsPerMinute", label: "Requests a minute" },
  { field: "tokensPerMinute", label: "Tokens a minute" },
] as const;

/** One form, because the API wants a new model or address and the keys for it in the same request. */
export function SettingsForm({ agent }: { agent: Agent }) {
  const { api } = useTenure();
  const models = useModels();
  const offerings = useApi("/tenants/{id}/offerings", { path: { id: agent.tenant }, query: { limit: 100 } });
  const offer = offerings.data?.data.find(
    ({ flow }) =>
      flow.configMap === agent.flow.configMap && (!flow.key || !agent.flow.key || flow.key === agent.flow.key),
  );
  const modelFields = MODEL_FIELDS.filter(
    ({ field }) => agent[field] || (!offerings.isPending && offer?.models[field] !== "unused"),
  );
  const [edits, setEdits] = useState<Edits>({});
  const edit = (more: Edits) => setEdits((old) => ({ ...old, ...more }));
  const untouched = Object.keys(edits).length === 0;
  const bind = (field: "displayName" | "description" | "model" | "embeddingModel") => ({
    value: edits[field] ?? agent[field] ?? "",
    onChange: (event: { currentTarget: { value: string } }) => edit({ [field]: event.currentTarget.value }),
  });

  const save = useAction({
    run: () =>
      api.patch("/tenants/{id}/projects/{project}/agents/{agent}", {
        path: pathOf(agent),
        body: patchOf(agent, edits),
      }),
    done: "Settings saved",
    onSuccess: () => setEdits({}),
  });

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate();
      }}
    >
      <Stack gap="lg">
        <Section title="General">
          <Stack maw={560}>
            <TextInput label="Name" placeholder={agent.id} maxLength={256} {...bind("displayName")} />
            <Textarea
              label="Description"
              description="MCP clients read it to decide when to use this agent."
              autosize
              minRows={2}
              maxLength={1024}
              {...bind("description")}
            />
            {modelFields.map(({ field, label }) => (
              <NativeSelect
                key={field}
                label={label}
                data={[{ value: "", label: "None" }, ...new Set([...models[field], agent[field] ?? []].flat())]}
                {...bind(field)}
              />
            ))}
            <SimpleGrid cols={{ base: 1, xs: 2 }}>
              {RATES.map(({ field, label }) => (
                <LimitInput
                  key={field}
                  label={label}
                  placeholder="The plan's limit"
                  max={1_000_000_000_000}
                  value={edits[field] ?? agent.limits[field] ?? ""}
                  onChange={(value) =>
                    value !== (edits[field] ?? agent.limits[field] ?? "") && edit({ [field]: value })
                  }
                />
              ))}
            </SimpleGrid>
          </Stack>
        </Section>
        <VariablesSection
          agent={agent}
          needs={offer?.variables ?? []}
          edits={edits.variables}
          onChange={(variables) => edit({ variables })}
        />
        <ErrorAlert error={save.error} />
        <Group gap="xs">
          <Button type="submit" loading={save.isPending} disabled={untouched}>
            Save changes
          </Button>
          {!untouched && (
            <Button variant="default" onClick={() => setEdits({})}>
              Discard
            </Button>
          )}
        </Group>
      </Stack>
    </form>
  );
}
