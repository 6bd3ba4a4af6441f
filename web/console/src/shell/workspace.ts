import type { Schemas } from "@tenure/sdk";
import { createContext, useContext } from "react";

export type Caller = Schemas["Caller"];
export type Permission = Caller["permissions"][number];

export const CallerContext = createContext<Caller | undefined>(undefined);

/** The caller as the API sees it: while it acts as a descendant, that is its tenant. */
export function useCaller(): Caller & { can(permission: Permission): boolean } {
  const caller = useContext(CallerContext);
  if (!caller) {
    throw new Error("The caller has not been loaded");
  }
  return { ...caller, can: (permission) => caller.permissions.includes(permission) };
}

/** The id of the tenant on the screen, for the pages below `/t/$tenant`. */
export function useTenantId(): string {
  const { tenant } = useCaller();
  if (!tenant) {
    throw new Error("This page needs a tenant");
  }
  return tenant.id;
}
