import { TenureError } from "./errors.js";
import type { Credentials } from "./transport.js";

interface EventData {
  "tenant.updated": { status: string };
  "agent.updated": { agentId: string; project?: string; status: string; ready: boolean; stalled?: string };
  "usage.updated": Record<string, never>;
  "modelProvider.health": { modelProvider: string; healthy: boolean };
  "routing.optimized": { model: string; modelProvider: string; reason: string };
  "security.finding": { kind: string; subject: string; agentId?: string; message: string; foundAt: string };
}

/** An event of the platform itself has no `tenant`. After `resync`, events may have been missed: read again whatever you show. */
export type LiveEvent =
  | { [Type in keyof EventData]: { type: Type; tenant?: string; at: string; data: EventData[Type] } }[keyof EventData]
  | { type: "resync" };

/** `closed` is final: the caller has signed out, or has lost its rights to the tenant. */
export type LiveStatus = "connecting" | "live" | "closed";

export interface LiveOptions {
  /** The caller's tenant or a descendant. The administrator may leave it out, to hear of all. */
  tenant?: string;
  onEvent(event: LiveEvent): void;
  onStatus?(status: LiveStatus): void;
}

const TOKEN_REFUSED = 4401;
const FINAL_CODES = [4400, 4403];
const CHECK_TOKEN_MILLIS = 15_000;
const LONGEST_PAUSE_MILLIS = 30_000;

/** A socket for live events that reconnects, and that joins again whenever its token has been renewed. */
export class LiveEvents {
  #socket: WebSocket | undefined;
  #token = "";
  #failures = 0;
  #mayHaveMissed = false;
  #closed = false;
  #reconnect: ReturnType<typeof setTimeout> | undefined;
  readonly #tokenCheck = setInterval(() => this.#rejoin(), CHECK_TOKEN_MILLIS);
  readonly #open: () => WebSocket;
  readonly #credentials: Credentials;
  readonly #options: LiveOptions;

  constructor(open: () => WebSocket, credentials: Credentials, options: LiveOptions) {
    this.#open = open;
    this.#credentials = credentials;
    this.#options = options;
    options.onStatus?.("connecting");
    void this.#connect();
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#reconnect);
    clearInterval(this.#tokenCheck);
    // A browser logs an error for a socket that is closed while it connects, so that one closes when it has opened.
    if (this.#isOpen()) {
      this.#socket?.close();
    }
    this.#options.onStatus?.("closed");
  }

  async #connect(refused?: string): Promise<void> {
    try {
      if (refused && !(await this.#credentials.renew(refused))) {
        return this.close();
      }
      this.#token = await this.#credentials.token();
    } catch (error) {
      return error instanceof TenureError && error.status === 401 ? this.close() : this.#retry(refused);
    }
    if (this.#closed) {
      return;
    }
    const socket = this.#open();
    this.#socket = socket;
    socket.onopen = () => (this.#closed ? socket.close() : this.#join());
    socket.onmessage = ({ data }) => this.#receive(JSON.parse(String(data)));
    socket.onerror = () => undefined;
    socket.onclose = ({ code }) => {
      if (FINAL_CODES.includes(code)) {
        this.close();
      }
      this.#retry(code === TOKEN_REFUSED ? this.#token : undefined);
    };
  }

  #join(): void {
    this.#socket?.send(JSON.stringify({ type: "join", token: this.#token, tenant: this.#options.tenant }));
  }

  async #rejoin(): Promise<void> {
    // If there is no new token to be had, the server closes the socket when the old one ends.
    const token = await this.#credentials.token().catch(() => this.#token);
    if (token !== this.#token && this.#isOpen()) {
      this.#token = token;
      this.#join();
    }
  }

  #receive(message: LiveEvent | { type: "joined" }): void {
    if (this.#closed) {
      return;
    } else if (message.type !== "joined") {
      this.#options.onEvent(message);
      return;
    }
    this.#failures = 0;
    this.#options.onStatus?.("live");
    if (this.#mayHaveMissed) {
      this.#mayHaveMissed = false;
      this.#options.onEvent({ type: "resync" });
    }
  }

  /** The pause is random, so that the clients of a replica that has stopped do not all return at once. */
  #retry(refused: string | undefined): void {
    if (!this.#closed) {
      this.#mayHaveMissed = true;
      this.#options.onStatus?.("connecting");
      const pause = Math.min(500 * 2 ** this.#failures++, LONGEST_PAUSE_MILLIS) * (0.5 + Math.random() / 2);
      this.#reconnect = setTimeout(() => this.#connect(refused), pause);
    }
  }

  #isOpen(): boolean {
    return this.#socket !== undefined && this.#socket.readyState === this.#socket.OPEN;
  }
}
