import { Select, type SelectProps } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import type { Schemas } from "@tenure/sdk";
import { useState } from "react";
import { useApi } from "~/data/useApi";
import { useTenantId } from "~/shell/workspace";
import { addressOf } from "./names";

type Member = Schemas["TenantUser"];

interface Props extends Pick<SelectProps, "label" | "description" | "error" | "flex"> {
  value?: Member | null;
  onChange(member: Member | null): void;
  offers(member: Member): boolean;
}

/** Searches all the tenant's members, however many there are. */
export function MemberPicker({ value, onChange, offers, ...select }: Props) {
  const [typed, setTyped] = useState("");
  const [search] = useDebouncedValue(value && typed === addressOf(value) ? "" : typed, 250);
  const query = { search: search || undefined, limit: 100 };
  const members = useApi("/tenants/{id}/users", { path: { id: useTenantId() }, query });
  const others = members.data?.data.filter((member) => offers(member) && member.userId !== value?.userId) ?? [];
  const choices = value ? [value, ...others] : others;
  return (
    <Select
      searchable
      placeholder="Search by name or address"
      maxLength={254}
      nothingFoundMessage={members.error?.message ?? "No member to choose"}
      data={choices.map((member) => ({ value: member.userId, label: addressOf(member) }))}
      filter={({ options }) => options}
      searchValue={typed}
      onSearchChange={setTyped}
      value={value?.userId ?? null}
      onChange={(id) => onChange(choices.find(({ userId }) => userId === id) ?? null)}
      {...select}
    />
  );
}
