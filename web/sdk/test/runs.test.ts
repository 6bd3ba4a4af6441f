import type { RunEvent } from "@tenure/sdk";
import { expect, test, vi } from "vitest";
import { ScriptedServer } from "./scripted-server";

const TOKEN = 'event: token\ndata: {"text": "Grüße"}\n\n';

/** Sends the text a byte at a time, which splits every line and character. */
function streamOf(text: string, { ends = true, cancel = () => {} } = {}): AsyncGenerator<RunEvent, void> {
  const server = new ScriptedServer();
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      for (const byte of new TextEncoder().encode(text)) {
        controller.enqueue(Uint8Array.of(byte));
      }
      if (ends) {
        controller.close();
      }
    },
    cancel,
  });
  server.routes.set("/agents/support/run", () => new Response(body));
  return server.client({ credentials: "key" }).runs.stream("support", { input: "Hello" });
}

test("a stream gives its pieces and then the run", async () => {
  const events: RunEvent[] = [];
  for await (const event of streamOf(`: keep-alive\n\n${TOKEN}event: end\ndata: {"output": "Grüße"}\n\n`)) {
    events.push(event);
  }
  expect(events).toEqual([
    { type: "token", text: "Grüße" },
    { type: "end", run: { output: "Grüße" } },
  ]);
});

test.each([
  ['event: error\ndata: {"code": "RUNTIME_ERROR", "message": "The flow failed"}\n\n', "The flow failed"],
  ["", "The reply was cut off"],
])("a stream that ends with %j throws", async (end, message) => {
  const stream = streamOf(TOKEN + end);
  await stream.next();
  await expect(stream.next()).rejects.toThrow(message);
});

test("leaving the loop cancels the run", async () => {
  const cancel = vi.fn();
  const stream = streamOf(TOKEN, { ends: false, cancel });
  await stream.next();
  await stream.return();
  await vi.waitFor(() => expect(cancel).toHaveBeenCalled());
});
