import { NativeSelect, Switch } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useApi } from "~/data/useApi";
import { useOwnAccount } from "~/pages/people/useOwnAccount";
import { useCaller, useTenantId } from "~/shell/workspace";
import { plural } from "~/ui/format";
import { TextLink } from "~/ui/links";
import { Notice } from "~/ui/Notice";
import { LoadedOnce } from "./LoadedOnce";
import { SettingsForm } from "./SettingsForm";
import { useEdits } from "./useEdits";

const HOUR = 60;
const DAY = 24 * HOUR;
const LIFETIMES = [15, HOUR, 8 * HOUR, DAY, 7 * DAY, 14 * DAY];

export function SecurityTab() {
  const query = useApi("/tenants/{id}/settings", { path: { id: useTenantId() } });
  return <LoadedOnce query={query}>{(settings) => <SecurityForm settings={settings} />}</LoadedOnce>;
}

function SecurityForm({ settings }: { settings: Schemas["TenantSettings"] }) {
  const path = { id: useTenantId() };
  const { api } = useTenure();
  const readOnly = !useCaller().can("users.manage");
  const me = useOwnAccount();
  const stored = { requireMfa: settings.requireMfa, sessionLifetimeMinutes: settings.sessionLifetimeMinutes ?? null };
  const form = useEdits(stored, (body) => api.patch("/tenants/{id}/settings", { path, body }));
  const lifetimes = [...new Set([...LIFETIMES, stored.sessionLifetimeMinutes ?? DAY])].sort((a, b) => a - b);

  return (
    <SettingsForm
      title="Sign-in"
      description="A change also holds for those who are signed in now."
      form={form}
      readOnly={readOnly}
    >
      <Switch
        label="Require a second factor"
        description="Members who have none must set one up before they can go on."
        disabled={readOnly}
        checked={form.values.requireMfa}
        onChange={(event) => form.set("requireMfa", event.target.checked)}
      />
      {form.values.requireMfa && !stored.requireMfa && me && !me.has_totp && (
        <Notice tone="warning" title="You have no second factor">
          Once you save, you cannot use this tenant until you have one. You can{" "}
          <TextLink to="/account" underline="always">
            set it up first
          </TextLink>
          .
        </Notice>
      )}
      <NativeSelect
        label="A sign-in lasts"
        description="After this time, members sign in again."
        maw={320}
        disabled={readOnly}
        data={[
          ...lifetimes.map((minutes) => ({ value: `${minutes}`, label: inWords(minutes) })),
          { value: "", label: "30 days (default)" },
        ]}
        value={form.values.sessionLifetimeMinutes ?? ""}
        onChange={(event) => form.set("sessionLifetimeMinutes", Number(event.target.value) || null)}
      />
    </SettingsForm>
  );
}

function inWords(minutes: number): string {
  if (minutes % DAY === 0) {
    return plural(minutes / DAY, "day");
  }
  return minutes % HOUR === 0 ? plural(minutes / HOUR, "hour") : plural(minutes, "minute");
}
