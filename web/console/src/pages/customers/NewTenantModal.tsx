import { Checkbox, Fieldset, NativeSelect, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useCaller } from "~/shell/workspace";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { FormModal } from "~/ui/FormModal";
import { Notice } from "~/ui/Notice";
import { planOptions, usePlans } from "./plans";

const ID = /^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/;
const ID_LENGTH = 59;
const ID_RULE = "Use small letters and digits, with hyphens only between them";
const ROLES = [
  { value: "buyer", label: "Buyer" },
  { value: "provider", label: "Provider" },
];

function idFor(name: string): string {
  const plain = name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return plain
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, ID_LENGTH)
    .replace(/^-|-$/g, "");
}

export function NewTenantModal({ parent = "", onClose }: { parent?: string; onClose(): void }) {
  const { api } = useTenure();
  const { can, features } = useCaller();
  const administrator = can("admin:orgs");
  const plans = usePlans();
  const options = planOptions(plans.data?.data ?? []);
  const firstPlan = (options.find(({ value }) => value === "free") ?? options[0])?.value;
  // If only the invitation fails, the next try must not create the tenant again.
  const [created, setCreated] = useState(false);
  const form = useForm({
    initialValues: { name: "", id: "", plan: "", parent, email: "", role: "buyer" as const, reseller: false },
    validate: {
      id: (id) => (ID.test(id) ? null : ID_RULE),
      parent: (id) => (!id || ID.test(id) ? null : ID_RULE),
    },
  });
  form.watch("name", ({ previousValue, value }) => {
    if (form.getValues().id === idFor(previousValue)) {
      form.setFieldValue("id", idFor(value));
    }
  });
  const action = useAction({
    async run({ id, name, plan, parent, email, role, reseller }: typeof form.values) {
      if (!created) {
        const body = { id, name: name.trim() || id, plan: plan || firstPlan, parent: parent || undefined };
        await api.post("/tenants", { body: administrator ? { ...body, role, reseller } : body });
        setCreated(true);
      }
      if (email) {
        await api.post("/tenants/{id}/invitations", { path: { id }, body: { email, role: "owner" } });
      }
    },
    done: administrator ? "Tenant created" : "Customer created",
    onSuccess: onClose,
    form,
  });

  return (
    <FormModal
      title={administrator ? "New tenant" : "New customer"}
      submitLabel={created && action.isError ? "Invite" : "Create"}
      action={action}
      disabled={!firstPlan}
      onSubmit={form.onSubmit((values) => action.mutate(values))}
      onClose={onClose}
    >
      <ErrorAlert error={plans.error} onRetry={plans.refetch} />
      <Fieldset variant="unstyled" disabled={created}>
        <Stack>
          <TextInput label="Name" required maxLength={256} data-autofocus {...form.getInputProps("name")} />
          <TextInput
            label="Id"
            description="Used in addresses. It cannot be changed."
            required
            maxLength={ID_LENGTH}
            {...form.getInputProps("id")}
          />
          <SimpleGrid cols={administrator ? 2 : 1}>
            <NativeSelect
              label="Plan"
              data={options}
              {...form.getInputProps("plan")}
              value={form.values.plan || firstPlan || ""}
            />
            {administrator && <NativeSelect label="Role" data={ROLES} {...form.getInputProps("role")} />}
          </SimpleGrid>
          <TextInput
            label="Parent"
            description="The id of the tenant whose limits it counts against."
            placeholder={administrator ? "None" : "Your own tenant"}
            maxLength={ID_LENGTH}
            {...form.getInputProps("parent")}
          />
          {administrator && (
            <Checkbox
              label="Reseller: it may create customers"
              {...form.getInputProps("reseller", { type: "checkbox" })}
            />
          )}
        </Stack>
      </Fieldset>
      {features.signIn && can("users.manage") && (
        <TextInput
          label="Owner's email"
          description="Optional. This address gets an invitation."
          type="email"
          maxLength={254}
          {...form.getInputProps("email")}
        />
      )}
      {created && action.isError && <Notice tone="info">It was created, but its owner is not invited yet.</Notice>}
    </FormModal>
  );
}
