paths:
  /mcp:
    post:
      operationId: callMcp
      tags: [MCP]
      summary: List or call agents as MCP tools
      description: >-
        The Model Context Protocol over streamable HTTP, in the versions 2026-07-28, 2025-11-25 and 2025-06-18. A key
        needs the scope `mcp`, and a token the permission `agents.invoke`.
      security: [{agentKey: []}, {agentKeyHeader: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, required: [jsonrpc], properties: {jsonrpc: {type: string, enum: ['2.0']}}}
            example: {jsonrpc: '2.0', id: 1, method: tools/list}
      responses:
        '200':
          description: The JSON-RPC response, alone or as the last of its events.
          content:
            application/json:
              schema: {type: object, required: [jsonrpc, id]}
            text/event-stream:
              schema: {type: string}
        '202':
          description: A notification was accepted.
        default:
          description: A JSON-RPC error.
          content:
            application/json:
              schema: {type: object, required: [jsonrpc, error]}
