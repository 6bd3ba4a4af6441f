import type { LiveEvent, LiveStatus } from "@tenure/sdk";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { refusal, ScriptedServer } from "./scripted-server";

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => vi.useRealTimers());

class ScriptedSocket {
  readonly OPEN = 1;
  readyState = 0;
  readonly sent: unknown[] = [];
  onopen = () => {};
  onmessage = (_: { data: string }) => {};
  onclose = (_: { code: number }) => {};

  accept() {
    this.readyState = this.OPEN;
    this.onopen();
    this.onmessage({ data: '{"type": "joined"}' });
  }

  send(text: string) {
    this.sent.push(JSON.parse(text));
  }

  close(code = 1000) {
    this.readyState = 3;
    this.onclose({ code });
  }
}

async function listen() {
  const server = new ScriptedServer();
  const sockets: ScriptedSocket[] = [];
  const events: LiveEvent[] = [];
  const statuses: LiveStatus[] = [];
  class Recorded extends ScriptedSocket {
    constructor() {
      super();
      sockets.push(this);
    }
  }
  const client = await server.signedIn({ WebSocket: Recorded });
  client.events({ tenant: "acme", onEvent: (event) => events.push(event), onStatus: (now) => statuses.push(now) });
  await vi.advanceTimersByTimeAsync(0);
  sockets[0]?.accept();
  return { server, sockets, events, statuses };
}

test("after a broken connection it joins again, and says that events may have been missed", async () => {
  const { sockets, events, statuses } = await listen();

  sockets[0]?.close(1006);
  await vi.advanceTimersByTimeAsync(500);
  sockets[1]?.accept();

  expect(events).toEqual([{ type: "resync" }]);
  expect(statuses).toEqual(["connecting", "live", "connecting", "live"]);
});

test("it pauses longer after each failure", async () => {
  const { sockets } = await listen();
  for (let second = 0; second < 60; second++) {
    sockets.filter(({ readyState }) => readyState < 3)[0]?.close(1006);
    await vi.advanceTimersByTimeAsync(1000);
  }
  expect(sockets.length).toBeGreaterThan(4);
  expect(sockets.length).toBeLessThan(12);
});

test("it joins again with the next token before the last one ends", async () => {
  const { sockets } = await listen();

  await vi.advanceTimersByTimeAsync(899_000);

  await vi.waitFor(() => expect(sockets[0]?.sent).toHaveLength(2));
  expect(sockets[0]?.sent[1]).toEqual({ type: "join", token: "access-2", tenant: "acme" });
});

test.each([4401, 4403])("it stays closed after %i, once the session has ended", async (code) => {
  const { server, sockets, statuses } = await listen();
  server.routes.set("/auth/refresh", () => refusal(401, "UNAUTHORIZED"));

  sockets[0]?.close(code);
  await vi.advanceTimersByTimeAsync(60_000);

  await vi.waitFor(() => expect(statuses.at(-1)).toBe("closed"));
  expect(sockets).toHaveLength(1);
});
