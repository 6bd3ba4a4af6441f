import { TenureError } from "@tenure/sdk";
import { InMemoryWebStorage, type User, UserManager, WebStorageStateStore } from "oidc-client-ts";
import { CONSOLE_URL, type IssuerConfig, type IssuerSession } from "./installation";

const RENEW_EARLY_SECONDS = 30;

/** The code flow with PKCE. Tokens stay in memory, so a reload goes through the issuer again. */
export async function createIssuerSession({ url, clientId, scope }: IssuerConfig): Promise<IssuerSession> {
  const manager = new UserManager({
    authority: url,
    client_id: clientId,
    scope,
    redirect_uri: new URL("callback", CONSOLE_URL).href,
    post_logout_redirect_uri: new URL("sign-in", CONSOLE_URL).href,
    userStore: new WebStorageStateStore({ store: new InMemoryWebStorage() }),
    automaticSilentRenew: false,
  });
  const listeners = new Set<() => void>();
  let user: User | null = null;
  let renewing: Promise<void> | undefined;

  function keep(next: User | null) {
    user = next;
    for (const listener of listeners) {
      listener();
    }
  }

  function renewOnce(): Promise<void> {
    renewing ??= (user?.refresh_token ? manager.signinSilent() : Promise.resolve(null))
      .then(keep, () => keep(null))
      .finally(() => {
        renewing = undefined;
      });
    return renewing;
  }

  return {
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    subject: () => user?.profile.sub,
    async token() {
      if ((user?.expires_in ?? Number.POSITIVE_INFINITY) < (user?.refresh_token ? RENEW_EARLY_SECONDS : 0)) {
        await renewOnce();
      }
      if (!user) {
        throw new TenureError(401, { code: "UNAUTHORIZED", message: "Nobody is signed in" });
      }
      return user.access_token;
    },
    async renew(refused) {
      if (user?.access_token === refused) {
        await renewOnce();
      }
      return user !== null;
    },
    signIn: (next) => manager.signinRedirect({ state: next }),
    async finishSignIn() {
      const signedIn = await manager.signinRedirectCallback();
      keep(signedIn);
      return typeof signedIn.state === "string" ? signedIn.state : "/";
    },
    async signOut() {
      if (await manager.metadataService.getEndSessionEndpoint()) {
        await manager.signoutRedirect();
      } else {
        keep(null);
      }
    },
  };
}
