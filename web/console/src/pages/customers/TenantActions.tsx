import { Group } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useCaller } from "~/shell/workspace";
import { ButtonLink } from "~/ui/links";
import { RowMenu } from "~/ui/RowMenu";
import type { TenantTask } from "./TenantDialog";

/** What the administrator's block is called in `blockedBy`. */
export const PLATFORM_BLOCK = "tenure:admin";

export function TenantActions({ tenant, onTask }: { tenant: Schemas["Tenant"]; onTask(task: TenantTask): void }) {
  const { api } = useTenure();
  const { can, features, tenant: home } = useCaller();
  const { id, status, blockedBy } = tenant;
  const unblock = useAction({
    run: () => api.patch("/tenants/{id}/unblock", { path: { id } }),
    done: "Unblocked",
    announceFailure: true,
  });
  const restore = useAction({
    run: () => api.patch("/tenants/{id}/restore", { path: { id } }),
    done: "Restored",
    announceFailure: true,
  });
  if (id === home?.id || id === "system") {
    return null;
  }

  const administrator = can("admin:orgs");
  const live = status !== "deleted";
  const blocks = live && can("tenants.block");
  const blockedByCaller = blockedBy.includes(administrator ? PLATFORM_BLOCK : (home?.id ?? ""));
  const liftable = blockedBy.some((blocker) => administrator || blocker !== PLATFORM_BLOCK);
  const kept = tenant.managedByGitOps || tenant.deletionProtection || tenant.deletionPolicy === "Delete";
  const opens = (kind: TenantTask["kind"], allowed: boolean) => ({
    onClick: () => onTask({ kind, tenant }),
    hidden: !allowed,
  });

  return (
    <Group gap={4} wrap="nowrap" justify="flex-end">
      {status === "active" && (
        <ButtonLink
          to="/t/$tenant"
          params={{ tenant: id }}
          aria-label={`Act as ${tenant.name}`}
          size="compact-sm"
          fz="xs"
          variant="default"
        >
          Act as
        </ButtonLink>
      )}
      <RowMenu
        of={tenant.name}
        items={[
          { label: "Plan and limits", ...opens("plan", live && can("tenants.update")) },
          { label: "Invite an owner", ...opens("invite", live && features.signIn && can("users.manage")) },
          { label: "Add a customer below", ...opens("create", live && can("tenants.create")) },
          { label: "Block", ...opens("block", blocks && !blockedByCaller) },
          { label: "Unblock", onClick: () => unblock.mutate(), hidden: !blocks || !liftable },
          { label: "Restore", onClick: () => restore.mutate(), hidden: live || !can("tenants.delete") },
          { label: "Delete", danger: true, ...opens("delete", live && !kept && can("tenants.delete")) },
        ]}
      />
    </Group>
  );
}
