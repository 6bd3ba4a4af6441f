import { NativeSelect } from "@mantine/core";
import type { ChangeEventHandler, ReactNode } from "react";
import { useRoles } from "./useRoles";

interface Props {
  value?: string;
  onChange: ChangeEventHandler<HTMLSelectElement>;
  error?: ReactNode;
  withOwner?: boolean;
}

/** Offers the roles that the caller may give. */
export function RoleSelect({ withOwner = false, value = "", ...input }: Props) {
  const { choices, find } = useRoles();
  const data = withOwner ? [{ value: "owner", label: "Owner" }, ...choices] : choices;
  const chosen = data.some((choice) => choice.value === value);
  return (
    <NativeSelect
      {...input}
      label="Role"
      required
      withAsterisk={false}
      value={chosen ? value : ""}
      description={chosen && find(value)?.description}
      data={chosen ? data : [{ value: "", label: "Choose a role" }, ...data]}
    />
  );
}
