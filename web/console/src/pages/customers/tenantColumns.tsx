import { Badge, Group } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import type { Column } from "~/ui/DataTable";
import { words } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Status } from "~/ui/Status";
import { Time } from "~/ui/Time";
import { PLATFORM_BLOCK, TenantActions } from "./TenantActions";
import type { TenantTask } from "./TenantDialog";

type Tenant = Schemas["Tenant"];

export function TenantName({ tenant, detail }: { tenant: Tenant; detail: string }) {
  const marks = { Reseller: tenant.reseller, Provider: tenant.role === "provider", GitOps: tenant.managedByGitOps };
  return (
    <Named detail={detail}>
      <Group gap="0 6px">
        {tenant.name}
        {Object.entries(marks).map(
          ([mark, applies]) =>
            applies && (
              <Badge key={mark} size="sm">
                {mark}
              </Badge>
            ),
        )}
      </Group>
    </Named>
  );
}

function statusOf({ status, blockedBy, stalled }: Tenant) {
  if (status === "deleted") {
    return <Status tone="off">Deleted</Status>;
  }
  if (blockedBy.length > 0) {
    return <Status tone="bad">{blockedBy.includes(PLATFORM_BLOCK) ? "Blocked by the platform" : "Blocked"}</Status>;
  }
  if (stalled) {
    return (
      <span title={stalled.message}>
        <Status tone="warning">{`Stalled: ${words(stalled.reason).toLowerCase()}`}</Status>
      </span>
    );
  }
  return <Status tone={status === "active" ? "good" : "warning"}>{words(status)}</Status>;
}

/** All columns after the name. */
export function tenantColumns(onTask: (task: TenantTask) => void): Column<Tenant>[] {
  return [
    { title: "Plan", cell: (tenant) => words(tenant.plan) },
    { title: "Status", cell: statusOf },
    { title: "Created", cell: (tenant) => <Time value={tenant.createdAt} /> },
    { title: "Actions", kind: "actions", cell: (tenant) => <TenantActions tenant={tenant} onTask={onTask} /> },
  ];
}
