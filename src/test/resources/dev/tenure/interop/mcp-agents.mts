// MCP's own TypeScript client calls agents as tools. AgentClientsIT sets up the agents and the key, and runs this file.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import type { RequestOptions } from "@modelcontextprotocol/sdk/shared/protocol.js";
import { type CallToolResult, CallToolResultSchema, ErrorCode } from "@modelcontextprotocol/sdk/types.js";

function variable(name: string): string {
  return process.env[name] ?? assert.fail(`${name} is not set`);
}

const chat = variable("CHAT_AGENT");
const memory = variable("MEMORY_AGENT");

const transport = new StreamableHTTPClientTransport(new URL("/mcp", variable("GATEWAY_URL")), {
  requestInit: { headers: { Authorization: `Bearer ${variable("KEY")}` } },
});
const client = new Client({ name: "tenure-test", version: "1" });
const clientErrors: Error[] = [];
client.onerror = (error) => clientErrors.push(error);
await client.connect(transport);
// The client checks a result against a tool's output schema only after it has listed the tool.
const { tools } = await client.listTools();
after(() => client.close());

async function call(name: string, input: string, options: RequestOptions = {}): Promise<CallToolResult> {
  const result = await client.callTool({ name, arguments: { input } }, undefined, { timeout: 120_000, ...options });
  return CallToolResultSchema.parse(result);
}

function textOf(result: CallToolResult): string {
  return result.content.map((block) => (block.type === "text" ? block.text : "")).join("");
}

test("the client opens without a session, and pings", async () => {
  assert.equal(transport.protocolVersion, "2025-11-25");
  assert.equal(transport.sessionId, undefined);
  assert.deepEqual(await client.ping(), {});
});

test("agents are listed as tools", () => {
  assert.deepEqual(
    tools.map((tool) => tool.name),
    [chat, memory],
  );
  assert.deepEqual(tools[0]?.inputSchema.required, ["input"]);
});

test("a call has the text and the body of the run", async () => {
  const result = await call(chat, "Grüezi!");

  assert.ok(!result.isError);
  assert.equal(textOf(result), "You said: Grüezi!");
  assert.equal(result.structuredContent?.output, "You said: Grüezi!");
});

test("progress has the streamed text", async () => {
  const pieces: string[] = [];

  const result = await call(chat, "Grüezi!", { onprogress: ({ message }) => pieces.push(message ?? "") });

  assert.equal(pieces.join(""), "You said: Grüezi!");
  assert.equal(textOf(result), "You said: Grüezi!");
});

test("a failed run is a result with isError", async () => {
  const result = await call(chat, "Please fail.");

  assert.equal(result.isError, true);
  assert.match(textOf(result), /RUNTIME_ERROR/);
});

test("an unknown tool is a protocol error", async () => {
  await assert.rejects(call("no-such-agent", "Hello"), { code: ErrorCode.InvalidParams });
});

test("the client met no message that it could not handle", () => {
  assert.deepEqual(clientErrors, []);
});
