import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";
import { actorName, addressOf } from "./names";
import { useOwnAccount } from "./useOwnAccount";
import { useWholeList } from "./useWholeList";

export interface Directory {
  /** The names of users and service accounts, by id. */
  names: ReadonlyMap<string, string>;
  /** The same, as the audit log writes them. */
  actors: string[];
  nameOf(actor: string): string;
}

/** The tenant's people by name. It is empty for a caller who may not list them. */
export function useDirectory(): Directory {
  const id = useTenantId();
  const { can, features, actingAs } = useCaller();
  const enabled = features.signIn && can("users.read");
  const users = useWholeList("/tenants/{id}/users", { enabled }).data?.data ?? [];
  const accounts =
    useApi("/tenants/{id}/service-accounts", { path: { id }, query: { limit: 100 } }, { enabled }).data?.data ?? [];
  const me = useOwnAccount();
  const names = new Map([
    ...users.map((user) => [user.userId, addressOf(user)] as const),
    ...accounts.map(({ clientId, name }) => [clientId, `${name} (service account)`] as const),
  ]);
  if (actingAs && me?.email) {
    names.set(me.id, me.email);
  }
  return {
    names,
    actors: [
      ...users.map(({ userId }) => `${id}/user:${userId}`),
      ...accounts.map(({ clientId }) => `${id}/service-account:${clientId}`),
    ],
    nameOf: (actor) => actorName(actor, id, names),
  };
}
