import { Avatar, Fieldset, Group, SimpleGrid, Text, TextInput } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import type { ChangeEvent } from "react";
import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Time } from "~/ui/Time";
import { LoadedOnce } from "./LoadedOnce";
import { PROFILE_FIELDS, type ProfileField, profilePatch, profileValues } from "./profileFields";
import { SettingsForm } from "./SettingsForm";
import { useEdits } from "./useEdits";

export function ProfileTab() {
  const query = useApi("/tenants/{id}/profile", { path: { id: useTenantId() } });
  return <LoadedOnce query={query}>{(profile) => <ProfileForm profile={profile} />}</LoadedOnce>;
}

function ProfileForm({ profile }: { profile: Schemas["TenantProfile"] }) {
  const path = { id: useTenantId() };
  const { api } = useTenure();
  const { can, tenant } = useCaller();
  const readOnly = !can("tenants.update");
  const form = useEdits(profileValues(profile), (edits) =>
    api.patch("/tenants/{id}/profile", { path, body: profilePatch(edits) }),
  );
  const input = (field: ProfileField) => ({
    readOnly,
    variant: readOnly ? "filled" : undefined,
    value: form.values[field],
    error: form.errors[field],
    onChange: (event: ChangeEvent<HTMLInputElement>) => form.set(field, event.target.value),
  });
  const logo = profile.logoUrl?.startsWith("https://") ? profile.logoUrl : null;

  return (
    <SettingsForm title="Profile" description="Every field is optional." form={form} readOnly={readOnly}>
      {profile.trialEndsAt && (
        <Text>
          End of the trial: <Time value={profile.trialEndsAt} />
        </Text>
      )}
      <Group wrap="nowrap" align="flex-start">
        <Avatar size={62} radius="md" src={logo} name={tenant?.name} variant="filled" color="indigo" alt="Logo" />
        <TextInput
          label="Logo URL"
          description="The https address of a square picture."
          type="url"
          maxLength={2048}
          flex={1}
          {...input("logoUrl")}
        />
      </Group>
      {Object.entries(PROFILE_FIELDS).map(([legend, fields]) => (
        <Fieldset
          key={legend}
          legend={legend}
          variant="unstyled"
          mt="xs"
          styles={{ legend: { fontWeight: 600, fontSize: "1rem" } }}
        >
          <SimpleGrid cols={{ base: 1, xs: 2 }} verticalSpacing="sm">
            {Object.entries(fields).map(([field, props]) => (
              <TextInput key={field} {...props} {...input(field as ProfileField)} />
            ))}
          </SimpleGrid>
        </Fieldset>
      ))}
    </SettingsForm>
  );
}
