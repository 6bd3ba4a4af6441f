import { Checkbox, Stack, UnstyledButton } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { IconChevronRight } from "@tabler/icons-react";
import type { UserTenant } from "@tenure/sdk";
import { useAction } from "~/data/useAction";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { TenantLabel } from "~/ui/TenantLabel";
import classes from "./TenantPicker.module.css";

interface Props {
  tenants: UserTenant[];
  select(tenantId: string, remember: boolean): Promise<void>;
  offerToRemember?: boolean;
}

export function TenantPicker({ tenants, select, offerToRemember = false }: Props) {
  const [remember, setRemember] = useInputState(false);
  const action = useAction({ run: (tenantId: string) => select(tenantId, remember) });
  return (
    <>
      <Stack gap="xs">
        {tenants.map(({ id, name, role, logo_url, status }) => (
          <UnstyledButton
            key={id}
            className={classes.tenant}
            disabled={status === "blocked"}
            onClick={() => action.isPending || action.mutate(id)}
          >
            <TenantLabel name={name} logoUrl={logo_url} detail={status === "blocked" ? "blocked" : role} />
            <IconChevronRight size={16} aria-hidden />
          </UnstyledButton>
        ))}
      </Stack>
      {offerToRemember && <Checkbox label="Remember my choice" checked={remember} onChange={setRemember} />}
      <ErrorAlert error={action.error} />
    </>
  );
}
