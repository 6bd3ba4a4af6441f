import { Button, Group, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { RequiredInput } from "~/pages/signin/fields";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { Section } from "~/ui/Section";
import type { Account } from "./useProof";

export function ProfileSection({ me }: { me: Account }) {
  const { api } = useTenure();
  const form = useForm({
    initialValues: {
      first_name: me.first_name,
      last_name: me.last_name,
      avatar_url: me.avatar_url ?? "",
      phone: me.phone ?? "",
    },
  });
  const save = useAction({
    form,
    run: ({ first_name, last_name, avatar_url, phone }: typeof form.values) =>
      api.patch("/auth/me", {
        body: {
          ...(form.isDirty("first_name") && { first_name }),
          ...(form.isDirty("last_name") && { last_name }),
          ...(form.isDirty("avatar_url") && { avatar_url: avatar_url.trim() || null }),
          ...(form.isDirty("phone") && { phone: phone.trim() || null }),
        },
      }),
    done: "Your profile is saved",
    onSuccess: (_, saved) => form.resetDirty(saved),
  });

  return (
    <Section title="Profile">
      <form onSubmit={form.onSubmit((values) => save.mutate(values))}>
        <Stack>
          <SimpleGrid cols={{ base: 1, xs: 2 }}>
            <RequiredInput
              label="First name"
              autoComplete="given-name"
              maxLength={100}
              {...form.getInputProps("first_name")}
            />
            <TextInput
              label="Last name"
              autoComplete="family-name"
              maxLength={100}
              {...form.getInputProps("last_name")}
            />
            <TextInput
              label="Avatar"
              description="The https address of a picture."
              type="url"
              autoComplete="photo"
              maxLength={2048}
              {...form.getInputProps("avatar_url")}
            />
            <TextInput label="Phone" type="tel" autoComplete="tel" maxLength={32} {...form.getInputProps("phone")} />
          </SimpleGrid>
          <ErrorAlert error={save.error} />
          <Group justify="flex-end">
            <Button type="submit" loading={save.isPending} disabled={!form.isDirty()}>
              Save
            </Button>
          </Group>
        </Stack>
      </form>
    </Section>
  );
}
