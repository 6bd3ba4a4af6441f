import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import type { ChangeEvent } from "react";
import { useCaller } from "~/shell/workspace";
import { SettingsForm } from "./SettingsForm";
import { useEdits } from "./useEdits";

export function GeneralForm({ tenant }: { tenant: Schemas["Tenant"] }) {
  const { api } = useTenure();
  const readOnly = !useCaller().can("tenants.update") || tenant.managedByGitOps;
  const stored = { name: tenant.name, domain: tenant.domain ?? "", origins: tenant.origins.join("\n") };
  const form = useEdits(stored, ({ name, domain, origins }) =>
    api.patch("/tenants/{id}", {
      path: { id: tenant.id },
      body: {
        name: name?.trim(),
        domain: domain === undefined ? undefined : domain.trim().toLowerCase() || null,
        // An address that is copied from a browser ends in a slash.
        origins: origins
          ?.split(/[\s,]+/)
          .filter(Boolean)
          .map((origin) => origin.replace(/\/$/, "")),
      },
    }),
  );
  const input = (field: keyof typeof stored) => ({
    readOnly,
    variant: readOnly ? "filled" : undefined,
    value: form.values[field],
    error: form.errors[field],
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => form.set(field, event.target.value),
  });

  return (
    <SettingsForm title="Tenant" description={`Its id is ${tenant.id}.`} form={form} readOnly={readOnly}>
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <TextInput label="Name" required withAsterisk={false} maxLength={256} {...input("name")} />
        <TextInput label="Domain" placeholder={readOnly ? "" : "example.com"} maxLength={253} {...input("domain")} />
      </SimpleGrid>
      <Textarea
        label="Allowed origins"
        description="The sites whose pages may call this tenant's agents, one on each line."
        placeholder={readOnly ? "" : "https://app.example.com"}
        rows={3}
        maxLength={8224}
        {...input("origins")}
      />
    </SettingsForm>
  );
}
