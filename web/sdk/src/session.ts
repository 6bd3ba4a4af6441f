import type { Api, Schemas } from "./api.js";
import { notSignedIn, TenureError } from "./errors.js";
import { Tabs } from "./tabs.js";
import type { Credentials } from "./transport.js";

const RENEW_EARLY_MILLIS = 30_000;

export interface SignedIn {
  status: "signedIn";
  userId: string;
  tenantId: string;
  roles: string[];
  /** The tenant requires a second factor, and the token is good only for enrolling one. */
  mustEnroll: boolean;
}

/** `reason` says why a session ended, unless the user ended it. */
export type AuthState = { status: "unknown" } | { status: "signedOut"; reason?: string } | SignedIn;

/** Holds a user's tokens in memory, and refreshes them. */
export class Session implements Credentials {
  #state: AuthState;
  #access: { token: string; renewAt: number } | undefined;
  #refreshToken: string | undefined;
  #refreshing: Promise<void> | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();
  readonly #listeners = new Set<() => void>();
  readonly #api: Api;
  readonly #tabs: Tabs | undefined;

  constructor(anonymous: Api, usesCookie: boolean) {
    this.#api = anonymous;
    this.#tabs = usesCookie ? new Tabs((holder) => this.#followOtherTab(holder)) : undefined;
    this.#state = { status: this.#tabs?.holder ? "unknown" : "signedOut" };
  }

  get state(): AuthState {
    return this.#state;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async token(): Promise<string> {
    const before = this.#holder();
    if (this.#state.status !== "signedOut" && (!this.#access || Date.now() >= this.#access.renewAt)) {
      await this.refresh();
    }
    if (!this.#access) {
      throw notSignedIn();
    } else if (before !== null && before !== this.#holder()) {
      throw notSignedIn("Another tab has switched the user or the tenant");
    }
    return this.#access.token;
  }

  async renew(refused: string): Promise<boolean> {
    const before = this.#holder();
    if (this.#access?.token === refused) {
      await this.refresh();
    }
    return before !== null && before === this.#holder();
  }

  /** Calls that overlap share one request. A refusal ends the session; an outage throws, and keeps it. */
  refresh(): Promise<void> {
    this.#refreshing ??= this.exchange((body) => this.#api.post("/auth/refresh", { body }))
      .catch((error: unknown) => {
        if (!(error instanceof TenureError && [401, 402, 403, 404].includes(error.status))) {
          throw error;
        }
        this.end(error.status === 401 ? "Your session has ended. Sign in again." : error.message);
      })
      .finally(() => {
        this.#refreshing = undefined;
      });
    return this.#refreshing;
  }

  /** Runs a request that spends the refresh token, after all earlier ones, and keeps the pair that it gives. */
  exchange(request: (body: { refresh_token?: string }) => Promise<Schemas["Login"] | undefined>): Promise<void> {
    const work = async () => {
      const pair = await request({ refresh_token: this.#refreshToken });
      if (pair) {
        this.begin(pair);
      }
    };
    const turn = this.#lastTurn.then(() => this.#tabs?.inTurn(work) ?? work());
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }

  begin({ access_token, refresh_token, expires_in = 0, user, mfa_enrollment_required }: Schemas["Login"]): void {
    if (!access_token || !user) {
      throw new TypeError("The answer holds no token");
    }
    const lifetime = expires_in * 1000;
    this.#access = { token: access_token, renewAt: Date.now() + Math.max(lifetime - RENEW_EARLY_MILLIS, lifetime / 2) };
    this.#refreshToken = this.#tabs ? undefined : refresh_token;
    this.#publish({
      status: "signedIn",
      userId: user.id,
      tenantId: user.tenant_id,
      roles: user.roles,
      mustEnroll: mfa_enrollment_required ?? false,
    });
  }

  end(reason?: string): void {
    this.#access = undefined;
    this.#refreshToken = undefined;
    this.#publish({ status: "signedOut", reason });
  }

  #publish(state: AuthState): void {
    const changed = JSON.stringify(state) !== JSON.stringify(this.#state);
    if (changed) {
      this.#state = state;
    }
    if (this.#tabs) {
      this.#tabs.holder = this.#holder();
    }
    for (const listener of changed ? this.#listeners : []) {
      listener();
    }
  }

  #holder(): string | null {
    return this.#state.status === "signedIn" ? `${this.#state.tenantId}/${this.#state.userId}` : null;
  }

  #followOtherTab(holder: string | null): void {
    if (holder === null) {
      this.end();
    } else if (holder !== this.#holder()) {
      this.#access = undefined;
      // If the server is down now, the next request tries again.
      this.refresh().catch(() => undefined);
    }
  }
}
