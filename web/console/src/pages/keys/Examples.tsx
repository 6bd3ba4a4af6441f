import { SegmentedControl, Stack, Text } from "@mantine/core";
import { useInstallation } from "~/app/installation";
import { useUrlState } from "~/data/useUrlState";
import { Notice } from "~/ui/Notice";
import { Snippet } from "~/ui/Snippet";
import type { Example } from "./snippets";

/** One call to the gateway, in the language that the user chooses. */
export function Examples({ at }: { at(gatewayUrl: string): Example[] }) {
  const { gatewayUrl } = useInstallation();
  const [search, setSearch] = useUrlState();
  const examples = at(gatewayUrl?.replace(/\/+$/, "") ?? "$GATEWAY_URL");
  const shown = examples.find(({ label }) => label === search.client) ?? examples[0];
  return (
    shown && (
      <Stack gap="sm">
        {!gatewayUrl && (
          <Notice tone="info">
            This installation has not published its gateway's address. Ask its administrator for it, and put it in place
            of $GATEWAY_URL.
          </Notice>
        )}
        <SegmentedControl
          aria-label="Client"
          size="xs"
          w="fit-content"
          styles={{ label: { color: "var(--mantine-color-text)" } }}
          data={examples.map(({ label }) => label)}
          value={shown.label}
          onChange={(client) => setSearch({ client, page: search.page }, { replace: true })}
        />
        <Snippet label={`${shown.label} snippet`}>{shown.code}</Snippet>
        <Text size="xs" c="dimmed">
          {shown.hint}
        </Text>
      </Stack>
    )
  );
}
