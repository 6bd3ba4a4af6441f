import type { Permission } from "~/shell/workspace";

/** What each permission allows, in the order in which the console lists them. */
const ALLOWS: Record<Permission, string> = {
  "admin:orgs": "Administer the platform",
  "agents.read": "See agents and projects",
  "agents.invoke": "Call agents",
  "agents.write": "Change agents",
  "models.invoke": "Call models",
  "models.manage": "Manage model providers",
  "keys.manage": "Manage API keys",
  "usage.read": "See usage reports",
  "audit.read": "Read the audit log",
  "users.read": "See people",
  "users.manage": "Manage people",
  "tenants.list": "See the tenant and its customers",
  "tenants.update": "Change the tenant and its customers",
  "tenants.create": "Create customers",
  "tenants.block": "Block customers",
  "tenants.delete": "Delete and restore customers",
};

export const PERMISSIONS = Object.entries(ALLOWS).map(([id, label]) => ({ id: id as Permission, label }));
