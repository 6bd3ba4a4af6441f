import { useAuth } from "@tenure/sdk/react";
import { useSyncExternalStore } from "react";
import { useInstallation } from "./installation";

const neverChanges = () => () => undefined;

/** Names who is signed in and where, with either kind of sign-in. Whatever was loaded belongs to one such name. */
export function useIdentity(): string | undefined {
  const { issuer } = useInstallation();
  const { state } = useAuth();
  const subject = useSyncExternalStore(issuer?.subscribe ?? neverChanges, () => issuer?.subject());
  return state.status === "signedIn" ? `${state.tenantId}/${state.userId}` : subject;
}
