import { TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { useState } from "react";
import { useUrlState } from "~/data/useUrlState";

/** Writes a query parameter once the user has stopped typing. */
export function SearchInput({ label, parameter = "search" }: { label: string; parameter?: string }) {
  const [search, setSearch] = useUrlState();
  const [typed, setTyped] = useState<string>();
  const commit = useDebouncedCallback(
    (text: string) => setSearch({ [parameter]: text.trim() }, { replace: true }),
    250,
  );
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={16} aria-hidden />}
      maxLength={100}
      w={{ base: "100%", xs: 280 }}
      value={typed ?? search[parameter] ?? ""}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        commit(value);
      }}
      onBlur={() => {
        commit.flush();
        setTyped(undefined);
      }}
    />
  );
}
