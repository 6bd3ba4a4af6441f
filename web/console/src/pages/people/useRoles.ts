import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";
import { roleName } from "./names";
import { useOwnUserId } from "./useOwnAccount";

/** The tenant's roles, of which there are at most 53. */
export function useRoles() {
  const { can, permissions } = useCaller();
  const query = useApi("/tenants/{id}/roles", { path: { id: useTenantId() }, query: { limit: 100 } });
  const roles = query.data?.data ?? [];
  const find = (name: string) => roles.find((role) => role.name === name);
  const held = new Set<string>(permissions);
  const self = useOwnUserId();
  const holds = (name: string) => !!find(name)?.permissions.every((one) => held.has(one));
  /** Giving a role, and changing whoever has it, takes all its permissions. */
  const canManage = (name: string) => can("users.manage") && holds(name);
  /** The owner has an admin's permissions, and ranks higher. */
  const reaches = ({ userId, role }: Schemas["TenantUser"]) =>
    userId === self || (holds(role) && (role !== "owner" || can("admin:orgs")));
  const choices = roles
    .filter(({ name }) => name !== "owner" && canManage(name))
    .map(({ name }) => ({ value: name, label: roleName(name) }));
  return { query, find, canManage, reaches, choices };
}
