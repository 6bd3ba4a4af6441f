import { Menu, UnstyledButton } from "@mantine/core";
import { IconCheck, IconSelector } from "@tabler/icons-react";
import { useAuth } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { TenantLabel } from "~/ui/TenantLabel";
import classes from "./Shell.module.css";
import type { Caller } from "./workspace";

const FRAME = "1px solid var(--mantine-color-default-border)";

/** Shows the tenant that the user is signed in to, and switches to another of theirs. */
export function TenantSwitcher({ caller }: { caller: Caller | undefined }) {
  const { state, switchTenant } = useAuth();
  const home = state.status === "signedIn" ? state.tenantId : undefined;
  const tenants = useApi("/auth/tenants", {}, { enabled: home !== undefined });
  const switchTo = useAction({ run: switchTenant, announceFailure: true });
  const current = tenants.data?.data.find(({ id }) => id === home);
  const label = (
    <TenantLabel
      name={current?.name ?? (home ? undefined : caller?.tenant?.name) ?? home ?? "Platform"}
      logoUrl={current?.logo_url}
      detail={current?.role ?? caller?.role ?? caller?.tenant?.plan}
    />
  );

  if (!home) {
    return <div className={classes.menuButton}>{label}</div>;
  }
  return (
    <Menu width="target" position="bottom-start" onOpen={tenants.refetch}>
      <Menu.Target>
        <UnstyledButton className={classes.menuButton} bd={FRAME} aria-label="Switch tenant">
          {label}
          <IconSelector size={16} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown mah="60dvh" style={{ overflowY: "auto" }}>
        <Menu.Label>Your tenants</Menu.Label>
        {tenants.data?.data.map(({ id, name, role, logo_url, status }) => (
          <Menu.Item
            key={id}
            px={6}
            disabled={status === "blocked"}
            onClick={() => id !== home && switchTo.mutate(id)}
            rightSection={id === home && <IconCheck size={16} aria-label="Current" />}
            styles={{ itemLabel: { minWidth: 0 } }}
          >
            <TenantLabel name={name} logoUrl={logo_url} detail={status === "blocked" ? "blocked" : role} />
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
