import { type Api, createApi } from "./api.js";
import { Auth } from "./auth.js";
import { LiveEvents, type LiveOptions } from "./events.js";
import { Runs } from "./runs.js";
import { Session } from "./session.js";
import { bearerTransport, type Credentials, plainTransport } from "./transport.js";

export interface TenureOptions {
  /** The admin API's address, without `/api/v1`. */
  apiUrl: string;
  gatewayUrl?: string;
  /** An API key, or a token of a service account or an outside issuer. Without it, sign in with `auth`. */
  credentials?: string | Credentials;
  /** Keeps the refresh token in its HttpOnly cookie, which all tabs share. The default on pages of the API's origin. */
  cookie?: boolean;
  fetch?: (request: Request) => Promise<Response>;
  /** Node has one of its own from version 22. Before that, pass the class of the package `ws`. */
  WebSocket?: new (
    url: string,
  ) => unknown;
}

export interface Tenure {
  readonly auth: Auth;
  readonly api: Api;
  /** For the routes that take no credential, such as registration. */
  readonly anonymous: Api;
  readonly runs: Runs;
  events(options: LiveOptions): LiveEvents;
  /** A client with the same credentials that acts as a descendant of their tenant. */
  actingAs(tenant: string): Tenure;
}

export function createTenure(options: TenureOptions): Tenure {
  const apiUrl = options.apiUrl.replace(/\/+$/, "");
  const send = plainTransport(options.fetch ?? ((request) => fetch(request)));
  const apiWith = (given: Credentials, actAs?: string) => createApi(apiUrl, bearerTransport(send, given, actAs));

  const anonymous = createApi(apiUrl, send);
  const sameOrigin = typeof document !== "undefined" && location.origin === new URL(apiUrl).origin;
  const session = new Session(anonymous, options.cookie ?? (sameOrigin && !options.credentials));
  const auth = new Auth(session, { anonymous, signedIn: apiWith(session), bearing: (token) => apiWith(fixed(token)) });
  const credentials =
    typeof options.credentials === "string" ? fixed(options.credentials) : (options.credentials ?? session);

  const client = (actAs?: string): Tenure => ({
    auth,
    anonymous,
    api: apiWith(credentials, actAs),
    runs: new Runs(options.gatewayUrl?.replace(/\/+$/, ""), bearerTransport(send, credentials, actAs)),
    events(live) {
      const Socket = options.WebSocket ?? globalThis.WebSocket;
      if (!Socket) {
        throw new TypeError("Live events need Node 22, or the option WebSocket");
      }
      const open = () => new Socket(`${apiUrl.replace(/^http/, "ws")}/api/v1/events`) as WebSocket;
      return new LiveEvents(open, credentials, { tenant: actAs, ...live });
    },
    actingAs: client,
  });
  return client();
}

function fixed(token: string): Credentials {
  return { token: async () => token, renew: async () => false };
}
