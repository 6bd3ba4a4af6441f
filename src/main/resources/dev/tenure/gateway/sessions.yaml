paths:
  /agents/{agentInstanceId}/sessions/{sessionId}:
    parameters:
      - name: agentInstanceId
        in: path
        required: true
        description: The name of the AgentInstance.
        schema: {type: string, minLength: 1, maxLength: 63}
      - name: sessionId
        in: path
        required: true
        description: The id that the session's runs had, percent-encoded once. It has no control characters.
        schema: {type: string, minLength: 1, maxLength: 256}
    get:
      operationId: getSession
      tags: [Sessions]
      summary: Read a session's messages
      description: >-
        A key needs the scope `sessions`, and reaches the sessions of all the agent's keys. A token needs the permission
        `agents.invoke`, and reaches its subject's own. An unknown session has no messages.
      security: [{agentKey: []}, {agentKeyHeader: []}]
      responses:
        '200':
          description: The whole session.
          headers:
            X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
            X-RateLimit-Limit: {$ref: '#/components/headers/X-RateLimit-Limit'}
            X-RateLimit-Remaining: {$ref: '#/components/headers/X-RateLimit-Remaining'}
            X-RateLimit-Reset: {$ref: '#/components/headers/X-RateLimit-Reset'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Session'}
        default: {$ref: '#/components/responses/SessionError'}
    delete:
      operationId: deleteSession
      tags: [Sessions]
      summary: Erase a session's messages
      description: It reaches the same sessions as reading does. It is safe to repeat.
      security: [{agentKey: []}, {agentKeyHeader: []}]
      responses:
        '204':
          description: The session has no messages now.
          headers:
            X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
            X-RateLimit-Limit: {$ref: '#/components/headers/X-RateLimit-Limit'}
            X-RateLimit-Remaining: {$ref: '#/components/headers/X-RateLimit-Remaining'}
            X-RateLimit-Reset: {$ref: '#/components/headers/X-RateLimit-Reset'}
        default: {$ref: '#/components/responses/SessionError'}
components:
  schemas:
    Session:
      type: object
      required: [sessionId, messages]
      properties:
        sessionId: {type: string}
        messages:
          type: array
          description: Oldest first.
          items: {$ref: '#/components/schemas/SessionMessage'}
    SessionMessage:
      type: object
      additionalProperties: false
      required: [role, text, time]
      properties:
        role: {type: string, enum: [user, assistant]}
        text: {type: string}
        time: {type: string, format: date-time}
  responses:
    SessionError:
      description: An error with the status and code that a run would get. A session that is too large to read is a 502.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Error'}
