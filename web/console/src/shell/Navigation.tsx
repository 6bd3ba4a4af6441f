import { Stack, Text } from "@mantine/core";
import {
  type Icon,
  IconActivity,
  IconAlertTriangle,
  IconApps,
  IconBuildingStore,
  IconBuildings,
  IconChartBar,
  IconClockPlay,
  IconCpu,
  IconGauge,
  IconHistory,
  IconKey,
  IconLayoutDashboard,
  IconRobot,
  IconServer,
  IconSettings,
  IconShieldExclamation,
  IconSitemap,
  IconUserCircle,
  IconUsers,
} from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import type { router } from "~/app/routes";
import classes from "./Shell.module.css";
import { useCaller } from "./workspace";

type Destination = Exclude<keyof typeof router.routesByPath, `${string}$agent` | `${string}$provider`>;
type Item = [label: string, to: Destination, icon: Icon, shown: boolean];

const EXACT: Destination[] = ["/t/$tenant", "/platform"];

/** Links to the pages that the caller has the permission for. */
export function Navigation() {
  const { tenant, can, features, projects } = useCaller();
  const platform: Item[] = [
    ["Summary", "/platform", IconGauge, true],
    ["Tenants", "/platform/tenants", IconBuildings, true],
    ["Stalled", "/platform/stalled", IconAlertTriangle, true],
    ["Model providers", "/platform/model-providers", IconServer, true],
    ["Jobs", "/platform/jobs", IconClockPlay, true],
    ["Accounts", "/platform/accounts", IconUserCircle, features.signIn],
  ];
  const build: Item[] = [
    ["Overview", "/t/$tenant", IconLayoutDashboard, true],
    ["Agents", "/t/$tenant/agents", IconRobot, can("agents.read")],
    ["Catalogue", "/t/$tenant/catalogue", IconApps, can("agents.write")],
    ["Models", "/t/$tenant/models", IconCpu, can("tenants.list")],
    ["API keys", "/t/$tenant/keys", IconKey, can("keys.manage")],
    ["Runs", "/t/$tenant/runs", IconActivity, can("tenants.list")],
    ["Usage", "/t/$tenant/usage", IconChartBar, can("tenants.list") && !projects],
  ];
  const sell: Item[] = [
    ["Customers", "/t/$tenant/customers", IconSitemap, can("tenants.create") && !can("admin:orgs")],
    ["Offerings", "/t/$tenant/offerings", IconBuildingStore, can("usage.read") && tenant?.role === "provider"],
  ];
  const manage: Item[] = [
    ["People", "/t/$tenant/people", IconUsers, can("users.read") && features.signIn],
    ["Audit log", "/t/$tenant/audit", IconHistory, can("audit.read")],
    ["Findings", "/t/$tenant/findings", IconShieldExclamation, can("audit.read")],
    ["Settings", "/t/$tenant/settings", IconSettings, can("tenants.list")],
  ];
  return (
    <Stack gap="md" py="sm">
      {can("admin:orgs") && <Links heading="Platform" items={platform} />}
      {tenant && (
        <>
          <Links heading={can("admin:orgs") ? "This tenant" : undefined} items={build} tenant={tenant.id} />
          <Links heading="Business" items={sell} tenant={tenant.id} />
          <Links heading="Manage" items={manage} tenant={tenant.id} />
        </>
      )}
    </Stack>
  );
}

function Links({ heading, items, tenant }: { heading?: string; items: Item[]; tenant?: string }) {
  const shown = items.filter((item) => item[3]);
  return (
    shown.length > 0 && (
      <Stack gap={1}>
        {heading && (
          <Text size="xs" fw={500} c="dimmed" px={8} pb={4}>
            {heading}
          </Text>
        )}
        {shown.map(([label, to, ItemIcon]) => (
          <Link
            key={label}
            to={to}
            params={{ tenant: tenant ?? "" }}
            activeOptions={{ exact: EXACT.includes(to), includeSearch: false }}
            className={`${classes.link} mantine-focus-auto`}
          >
            <ItemIcon size={18} stroke={1.6} aria-hidden />
            {label}
          </Link>
        ))}
      </Stack>
    )
  );
}
