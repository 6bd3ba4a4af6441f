import {
  Button,
  Checkbox,
  Fieldset,
  Group,
  NativeSelect,
  NumberInput,
  SimpleGrid,
  Stack,
  TextInput,
} from "@mantine/core";
import { type UseFormReturnType, useForm } from "@mantine/form";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { LimitInput } from "~/pages/keys/LimitInput";
import { useTenantId } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { words } from "~/ui/format";
import {
  bodyOf,
  modelValues,
  needsKey,
  type Provider,
  type ProviderValues,
  patchOf,
  rulesFor,
  TYPES,
  valuesOf,
} from "./providerForm";

/** Adds a provider, or edits the given one. */
export function ProviderModal({ provider, onClose }: { provider?: Provider; onClose(): void }) {
  const { api } = useTenure();
  const id = useTenantId();
  const [initialValues] = useState(() => valuesOf(provider));
  const form = useForm<ProviderValues>({ initialValues, validate: rulesFor(provider) });
  const save = useAction({
    form,
    run: (values: ProviderValues) =>
      provider
        ? api.patch("/tenants/{id}/model-providers/{modelProvider}", {
            path: { id, modelProvider: provider.id },
            body: patchOf(initialValues, values),
          })
        : api.post("/tenants/{id}/model-providers", { path: { id }, body: bodyOf(values) }),
    done: provider ? "Provider saved" : "Provider added",
    onSuccess: onClose,
  });
  return (
    <FormModal
      title={provider ? `Edit ${initialValues.name}` : "Add a provider"}
      submitLabel={provider ? "Save changes" : "Add provider"}
      size="lg"
      action={save}
      onSubmit={form.onSubmit((values) => save.mutate(values))}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <TextInput
          label="Name"
          maxLength={63}
          disabled={!!provider}
          data-autofocus={!provider || undefined}
          {...form.getInputProps("name")}
        />
        <NativeSelect
          label="Type"
          data={Object.entries(TYPES).map(([value, { label }]) => ({ value, label }))}
          {...form.getInputProps("type")}
        />
      </SimpleGrid>
      <TextInput
        label="Address"
        placeholder={TYPES[form.values.type].hosted ? "The provider's usual address" : "https://models.example.com/v1"}
        maxLength={512}
        {...form.getInputProps("baseUrl")}
      />
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <TextInput
          label="API key"
          type="password"
          autoComplete="new-password"
          placeholder={provider?.hasApiKey && !needsKey(form.values, provider) ? "Unchanged" : undefined}
          description="It is never shown again."
          maxLength={4096}
          {...form.getInputProps("apiKey")}
        />
        <NumberInput
          label="Priority"
          description="The highest is a model's default provider."
          allowDecimal={false}
          min={-1_000_000}
          max={1_000_000}
          maxLength={8}
          {...form.getInputProps("priority")}
        />
      </SimpleGrid>
      <Checkbox label="Check its health regularly" {...form.getInputProps("healthCheck", { type: "checkbox" })} />
      {form.values.models.map(({ row }, index) => (
        <ModelFields key={row} form={form} index={index} />
      ))}
      <Group>
        <Button variant="default" size="xs" onClick={() => form.insertListItem("models", modelValues())}>
          Add another model
        </Button>
      </Group>
    </FormModal>
  );
}

function ModelFields({ form, index }: { form: UseFormReturnType<ProviderValues>; index: number }) {
  const field = (name: string) => form.getInputProps(`models.${index}.${name}`);
  const price = { money: true, max: 1_000_000, description: "For a million tokens." };
  return (
    <Fieldset legend={`Model ${index + 1}`} bg="transparent" p="sm">
      <Stack gap="sm">
        <SimpleGrid cols={{ base: 1, xs: 2 }} verticalSpacing="sm">
          <TextInput label="Model name" placeholder="What callers ask for" maxLength={128} {...field("name")} />
          <TextInput label="Name at the provider" placeholder="The same" maxLength={256} {...field("upstreamName")} />
          <LimitInput label="Input price" {...price} {...field("input")} />
          <LimitInput label="Output price" {...price} {...field("output")} />
        </SimpleGrid>
        <Group justify="space-between">
          <Checkbox.Group aria-label="Features" {...field("features")}>
            <Group>
              {["tools", "vision", "embeddings"].map((feature) => (
                <Checkbox key={feature} value={feature} label={words(feature)} />
              ))}
            </Group>
          </Checkbox.Group>
          {form.values.models.length > 1 && (
            <Button variant="default" size="xs" onClick={() => form.removeListItem("models", index)}>
              Remove model
            </Button>
          )}
        </Group>
      </Stack>
    </Fieldset>
  );
}
