openapi: 3.0.3
info:
  title: Tenure
  version: v1
  description: Runs and manages the agents of a multi-tenant LangFlow platform.
components:
  securitySchemes:
    agentKey:
      type: http
      scheme: bearer
      bearerFormat: tenure_<id>_<secret>
      description: >-
        An API key of the agent. Running it takes the scope `invoke`, and managing its keys `manage`. The gateway also
        takes a tenant's key, or a JWT with the permission `agents.invoke` or `models.invoke`.
    agentKeyHeader:
      type: apiKey
      in: header
      name: X-API-Key
      description: The same key, for clients that cannot set Authorization.
  headers:
    X-Request-Id:
      description: Names the request in Tenure's log and in the audit log.
      schema: {type: string}
    Retry-After:
      description: Seconds to wait before trying again.
      schema: {type: integer, format: int64, minimum: 1}
    X-RateLimit-Limit:
      description: Requests a minute, at the level that has the fewest left.
      schema: {type: integer, format: int64}
    X-RateLimit-Remaining:
      description: Requests left at that level.
      schema: {type: integer, format: int64}
    X-RateLimit-Reset:
      description: Seconds until that level's minute ends.
      schema: {type: integer, format: int64}
  schemas:
    Error:
      type: object
      required: [code, message]
      properties:
        code: {type: string, description: For programs. Each response lists its codes.}
        message: {type: string, description: For people. Its wording may change.}
        type: {type: string, format: uri, description: Names the kind of error. It is no address to fetch.}
        error: {type: string, description: OAuth's code. Only `POST /api/v1/auth/token` has it.}
        error_description: {type: string, description: 'The message again, beside `error`.'}
        details:
          type: object
          description: >-
            A validation error has `field` and `reason`, a rate limit `level` and `limit`, a monthly limit `level`, and a taken slug `slug`.
          properties:
            field: {type: string}
            reason: {type: string}
            slug: {type: string}
            level: {type: string, enum: [key, token, user, group, agent, tenant, ancestor]}
            limit: {type: string, enum: [requests, tokens, concurrency]}
