import { createContext, createElement, type ReactNode, useContext, useSyncExternalStore } from "react";
import type { Tenure } from "./tenure.js";

const TenureContext = createContext<Tenure | undefined>(undefined);

export function TenureProvider({ client, children }: { client: Tenure; children?: ReactNode }): ReactNode {
  return createElement(TenureContext.Provider, { value: client }, children);
}

export function useTenure(): Tenure {
  const client = useContext(TenureContext);
  if (!client) {
    throw new Error("This hook needs a TenureProvider above it");
  }
  return client;
}

/** Who is signed in, with the functions that change it. The component renders again after each change. */
export function useAuth() {
  const { auth } = useTenure();
  const read = () => auth.state;
  const { login, selectTenant, listTenants, switchTenant, refresh, logout } = auth;
  const state = useSyncExternalStore(auth.subscribe, read, read);
  return { state, login, selectTenant, listTenants, switchTenant, refresh, logout };
}
