import type { Api, Schemas } from "./api.js";
import { TenureError } from "./errors.js";
import type { AuthState, Session } from "./session.js";

export type UserTenant = Schemas["UserTenant"];

/** A user of several tenants has to choose one before the sign-in is complete. */
export interface TenantChoice {
  sessionToken: string;
  tenants: UserTenant[];
}

export interface AuthClients {
  anonymous: Api;
  signedIn: Api;
  /** A client that sends this token, and never renews it. */
  bearing(token: string): Api;
}

/** Signs a user of Tenure's own accounts in and out. */
export class Auth {
  readonly #session: Session;
  readonly #clients: AuthClients;

  constructor(session: Session, clients: AuthClients) {
    this.#session = session;
    this.#clients = clients;
  }

  get state(): AuthState {
    return this.#session.state;
  }

  /** Calls the listener after each change of `state`, until the returned function is called. */
  subscribe = (listener: () => void): (() => void) => this.#session.subscribe(listener);

  /** Throws `MFA_REQUIRED` if only the code is missing. */
  login = async (body: Schemas["LoginRequest"]): Promise<TenantChoice | undefined> =>
    this.accept(await this.#clients.anonymous.post("/auth/login", { body }));

  /** Takes the answer of any route that signs in, such as an identity provider's callback. */
  accept = (answer: Schemas["Login"]): TenantChoice | undefined => {
    if (answer.session_token) {
      return { sessionToken: answer.session_token, tenants: answer.tenants ?? [] };
    }
    this.#session.begin(answer);
    return undefined;
  };

  selectTenant = async (choice: TenantChoice, tenantId: string, { remember = false } = {}): Promise<void> => {
    const body = { session_token: choice.sessionToken, tenant_id: tenantId, remember };
    this.accept(await this.#clients.anonymous.post("/auth/select-tenant", { body }));
  };

  listTenants = async (): Promise<UserTenant[]> => (await this.#clients.signedIn.get("/auth/tenants")).data;

  switchTenant = async (tenantId: string): Promise<void> => {
    // A refresh in the middle of the exchange would wait for that exchange forever.
    const api = this.#clients.bearing(await this.#session.token());
    await this.#session.exchange((body) => api.post("/auth/switch-tenant", { body: { ...body, tenant_id: tenantId } }));
  };

  /** Gets new tokens now. In a browser, this also continues the session of an earlier visit. */
  refresh = async (): Promise<void> => {
    if (this.state.status !== "signedOut") {
      await this.#session.refresh();
    }
  };

  /** If the server cannot be reached, this throws, and the user stays signed in. */
  logout = async (): Promise<void> => {
    await this.#session
      .exchange((body) => this.#clients.anonymous.post("/auth/logout", { body }))
      .catch((error: unknown) => {
        if (!(error instanceof TenureError && error.status === 401)) {
          throw error;
        }
      });
    this.#session.end();
  };
}
