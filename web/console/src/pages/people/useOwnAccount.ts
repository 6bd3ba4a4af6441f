import type { Schemas } from "@tenure/sdk";
import { useAuth } from "@tenure/sdk/react";
import { useApi } from "~/data/useApi";

/** Undefined while it loads, and for a caller of an outside issuer. */
export function useOwnAccount(): Schemas["OwnAccount"] | undefined {
  const { state } = useAuth();
  return useApi("/auth/me", {}, { enabled: state.status === "signedIn" }).data;
}

export function useOwnUserId(): string | undefined {
  const { state } = useAuth();
  return state.status === "signedIn" ? state.userId : undefined;
}
