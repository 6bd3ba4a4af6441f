import { Button, Checkbox, Group, NativeSelect, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useProjects } from "~/pages/agents/useProjects";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Dialog } from "~/ui/Dialog";
import { FormModal } from "~/ui/FormModal";
import { Snippet } from "~/ui/Snippet";
import { amountOf, LimitInput } from "./LimitInput";
import { SCOPES, type Scope } from "./scopes";

const DAY_MILLIS = 86_400_000;
const LIFETIMES = [
  { value: "", label: "Never" },
  ...[7, 30, 90, 365].map((days) => ({ value: `${days}`, label: `In ${days} days` })),
];

interface Props {
  /** Without it, the key is the tenant's own. */
  agent?: string;
  /** Those that are ticked at first. */
  scopes: Scope[];
  onCreated?(key: Schemas["Key"]): void;
  onClose(): void;
}

export function CreateKeyModal({ agent, scopes, onCreated, onClose }: Props) {
  const { api } = useTenure();
  const id = useTenantId();
  const limitedTo = useCaller().projects;
  const projects = useProjects();
  const form = useForm({
    initialValues: {
      subject: "",
      scopes,
      project: (!agent && limitedTo?.[0]) || "",
      days: "",
      requestsPerMinute: "",
      tokensPerMinute: "",
      maxSpendPerMonth: "",
    },
    validate: { scopes: (chosen) => (chosen.length === 0 ? "Choose at least one" : null) },
  });
  const create = useAction({
    form,
    onSuccess: onCreated,
    run(values: typeof form.values) {
      const body = {
        subject: values.subject.trim() || undefined,
        scopes: values.scopes,
        project: values.project || undefined,
        expiresAt: values.days ? new Date(Date.now() + Number(values.days) * DAY_MILLIS).toISOString() : undefined,
        limits: {
          requestsPerMinute: amountOf(values.requestsPerMinute),
          tokensPerMinute: amountOf(values.tokensPerMinute),
          maxSpendPerMonth: amountOf(values.maxSpendPerMonth),
        },
      };
      return agent
        ? api.post("/tenants/{id}/agents/{agent}/keys", { path: { id, agent }, body })
        : api.post("/tenants/{id}/keys", { path: { id }, body });
    },
  });

  if (create.data?.key) {
    return <NewKeyDialog secret={create.data.key} onClose={onClose} />;
  }
  return (
    <FormModal
      title="Create an API key"
      submitLabel="Create key"
      size="lg"
      action={create}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        placeholder="What the key is for"
        maxLength={256}
        data-autofocus
        {...form.getInputProps("subject")}
      />
      <Checkbox.Group label="Permissions" {...form.getInputProps("scopes")}>
        <Stack gap="xs" my={4}>
          {Object.entries(SCOPES)
            .filter(([scope]) => agent || scope !== "manage")
            .map(([scope, texts]) => (
              <Checkbox key={scope} value={scope} {...texts} />
            ))}
        </Stack>
      </Checkbox.Group>
      <Group grow>
        {!agent && (
          <NativeSelect
            label="Project"
            data={[...(limitedTo ? [] : [{ value: "", label: "All projects" }]), ...projects.options]}
            {...form.getInputProps("project")}
          />
        )}
        <NativeSelect label="Expires" data={LIFETIMES} {...form.getInputProps("days")} />
      </Group>
      <SimpleGrid cols={{ base: 1, xs: 3 }}>
        <LimitInput label="Requests a minute" placeholder="Default" {...form.getInputProps("requestsPerMinute")} />
        <LimitInput label="Tokens a minute" placeholder="Default" {...form.getInputProps("tokensPerMinute")} />
        <LimitInput label="Spend a month" placeholder="No limit" money {...form.getInputProps("maxSpendPerMonth")} />
      </SimpleGrid>
    </FormModal>
  );
}

function NewKeyDialog({ secret, onClose }: { secret: string; onClose(): void }) {
  return (
    <Dialog title="Copy your key" size="lg" onClose={onClose}>
      <Stack>
        <Text>Keep it somewhere safe. It cannot be shown again.</Text>
        <Snippet label="API key">{secret}</Snippet>
        <Group justify="flex-end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
