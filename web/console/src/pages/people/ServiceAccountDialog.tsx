import { Button, Input, Stack, TextInput } from "@mantine/core";
import { isNotEmpty, useForm } from "@mantine/form";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useInstallation } from "~/app/installation";
import { useAction } from "~/data/useAction";
import { useTenantId } from "~/shell/workspace";
import { Dialog } from "~/ui/Dialog";
import { FormModal } from "~/ui/FormModal";
import { Notice } from "~/ui/Notice";
import { Snippet } from "~/ui/Snippet";
import { RoleSelect } from "./RoleSelect";

export function ServiceAccountDialog({ onClose }: { onClose(): void }) {
  const path = { id: useTenantId() };
  const { api } = useTenure();
  const form = useForm({ initialValues: { name: "", role: "member" }, validate: { name: isNotEmpty("Enter a name") } });
  const create = useAction({
    run: ({ name, role }: typeof form.values) =>
      api.post("/tenants/{id}/service-accounts", { path, body: { name: name.trim(), role } }),
    form,
  });

  return create.data ? (
    <Credentials account={create.data} onClose={onClose} />
  ) : (
    <FormModal
      title="Create a service account"
      submitLabel="Create"
      action={create}
      onSubmit={form.onSubmit((values) => create.mutate(values))}
      onClose={onClose}
    >
      <TextInput label="Name" maxLength={100} data-autofocus {...form.getInputProps("name")} />
      <RoleSelect {...form.getInputProps("role")} />
    </FormModal>
  );
}

function Credentials({ account, onClose }: { account: Schemas["ServiceAccount"]; onClose(): void }) {
  const { apiUrl } = useInstallation();
  const { clientId, clientSecret = "" } = account;
  const snippets = {
    "Client id": clientId,
    "Client secret": clientSecret,
    "Get a token": `curl ${apiUrl}/api/v1/auth/token \\\n  -u '${clientId}:${clientSecret}' \\\n  -d grant_type=client_credentials`,
  };
  return (
    <Dialog title="Service account created" size="lg" onClose={onClose}>
      <Stack>
        <Notice tone="warning">Copy the secret now. It is shown only this once.</Notice>
        {Object.entries(snippets).map(([label, text]) => (
          <div key={label}>
            <Input.Label labelElement="div" mb={4}>
              {label}
            </Input.Label>
            <Snippet label={label}>{text}</Snippet>
          </div>
        ))}
        <Button ml="auto" onClick={onClose}>
          Done
        </Button>
      </Stack>
    </Dialog>
  );
}
