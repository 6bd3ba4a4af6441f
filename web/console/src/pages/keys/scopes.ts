import type { Schemas } from "@tenure/sdk";

export type Scope = Schemas["KeyScope"];

export const SCOPES: Record<Scope, { label: string; description: string }> = {
  invoke: { label: "Run agents", description: "Over HTTP, or with OpenAI's SDKs." },
  mcp: { label: "Use as MCP tools", description: "Run agents from editors and other MCP clients." },
  inference: { label: "Call models", description: "Directly, without an agent." },
  sessions: { label: "Read and erase chats", description: "Those of all keys. Never put such a key in a web page." },
  manage: { label: "Manage keys", description: "Create and revoke this agent's keys." },
};
