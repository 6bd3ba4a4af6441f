import { EventSourceParserStream } from "eventsource-parser/stream";
import { type ErrorBody, TenureError } from "./errors.js";
import type { components } from "./generated/gateway.js";
import type { Transport } from "./transport.js";

export type Run = components["schemas"]["Run"];
export type ChatSession = components["schemas"]["Session"];
export type RunEvent = { type: "token"; text: string } | { type: "end"; run: Run };

export interface RunOptions {
  input: string;
  /** Runs with the same id share a chat history. */
  sessionId?: string;
  /** Aborting it cancels the run. */
  signal?: AbortSignal;
}

/** Calls agents at the gateway. */
export class Runs {
  readonly #gatewayUrl: string | undefined;
  readonly #send: Transport;

  constructor(gatewayUrl: string | undefined, send: Transport) {
    this.#gatewayUrl = gatewayUrl;
    this.#send = send;
  }

  async run(agent: string, options: RunOptions): Promise<Run> {
    return (await this.#start(agent, options, false)).json();
  }

  /** Yields each piece of the reply, and then the finished run. Leaving the loop cancels the run. */
  async *stream(agent: string, options: RunOptions): AsyncGenerator<RunEvent, void> {
    const response = await this.#start(agent, options, true);
    const requestId = response.headers.get("X-Request-Id") ?? undefined;
    const cutOff = new TenureError(0, { code: "NETWORK_ERROR", message: "The reply was cut off" }, requestId);
    const events = response.body
      ?.pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream())
      .getReader();
    try {
      for (;;) {
        const next = await events?.read().catch(() => options.signal?.throwIfAborted());
        if (!next?.value) {
          throw cutOff;
        }
        const { event, data } = next.value;
        if (event === "token") {
          yield { type: "token", text: (JSON.parse(data) as components["schemas"]["RunToken"]).text };
        } else if (event === "end") {
          yield { type: "end", run: JSON.parse(data) as Run };
          return;
        } else if (event === "error") {
          throw new TenureError(response.status, JSON.parse(data) as ErrorBody, requestId);
        }
      }
    } finally {
      await events?.cancel().catch(() => undefined);
    }
  }

  async readSession(agent: string, sessionId: string): Promise<ChatSession> {
    return (await this.#request(agent, `sessions/${encodeURIComponent(sessionId)}`, {})).json();
  }

  async eraseSession(agent: string, sessionId: string): Promise<void> {
    await this.#request(agent, `sessions/${encodeURIComponent(sessionId)}`, { method: "DELETE" });
  }

  #start(agent: string, { input, sessionId, signal }: RunOptions, stream: boolean): Promise<Response> {
    const body = JSON.stringify({ input, sessionId, stream });
    return this.#request(agent, "run", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body,
      signal,
    });
  }

  #request(agent: string, path: string, init: RequestInit): Promise<Response> {
    if (!this.#gatewayUrl) {
      throw new TypeError("Calling an agent needs the option gatewayUrl");
    }
    return this.#send(new Request(`${this.#gatewayUrl}/agents/${encodeURIComponent(agent)}/${path}`, init));
  }
}
