import { Button, Group, NativeSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import { useUrlState } from "~/data/useUrlState";
import type { Directory } from "~/pages/people/useDirectory";
import { words } from "~/ui/format";
import { ACTIONS } from "./actions";

const NO_FILTER = { action: undefined, actor: undefined, from: undefined, until: undefined };

/** `seen` has the actors on the screen, who need not be members. */
export function AuditFilters({ directory, seen }: { directory: Directory; seen: string[] }) {
  const [search, setSearch] = useUrlState();
  const { action = "", actor = "" } = search;
  // Of two actors with one name, the later in this list is offered.
  const actors = new Map(
    [...seen, ...directory.actors, actor].filter(Boolean).map((one) => [directory.nameOf(one), one]),
  );
  const listed = !action || ACTIONS.some(({ items }) => items.some(({ value }) => value === action));
  return (
    <Group gap="sm" align="flex-end">
      <NativeSelect
        label="Action"
        w={{ base: "100%", xs: 220 }}
        data={[
          { value: "", label: "All actions" },
          ...(listed ? [] : [{ value: action, label: words(action) }]),
          ...ACTIONS,
        ]}
        value={action}
        onChange={(event) => setSearch({ action: event.currentTarget.value })}
      />
      <NativeSelect
        label="Actor"
        w={{ base: "100%", xs: 280 }}
        data={[{ value: "", label: "Anyone" }, ...[...actors].sort().map(([label, value]) => ({ label, value }))]}
        value={actor}
        onChange={(event) => setSearch({ actor: event.currentTarget.value })}
      />
      <DayInput label="From" parameter="from" />
      <DayInput label="Until" parameter="until" />
      {Object.keys(NO_FILTER).some((parameter) => search[parameter]) && (
        <Button variant="default" onClick={() => setSearch(NO_FILTER)}>
          Clear
        </Button>
      )}
    </Group>
  );
}

/** Keeps what is being typed, because the URL follows a moment later. */
function DayInput({ label, parameter }: { label: string; parameter: string }) {
  const [search, setSearch] = useUrlState();
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      type="date"
      label={label}
      max="2999-12-31"
      flex={{ base: 1, xs: "0 0 150px" }}
      value={typed ?? search[parameter] ?? ""}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        setSearch({ [parameter]: value }, { replace: true });
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
