paths:
  /agents/{agentInstanceId}/run:
    post:
      operationId: runAgent
      tags: [Runs]
      summary: Run an agent
      description: >-
        Runs the agent's flow on one input. The flow, its tweaks and its variables come from the registry alone.
        Closing the connection cancels the run, which is then charged an estimate of its tokens.
      security:
        - agentKey: []
        - agentKeyHeader: []
      parameters:
        - name: agentInstanceId
          in: path
          required: true
          description: The name of an AgentInstance that the key or token reaches.
          schema: {type: string, minLength: 1, maxLength: 63}
      requestBody:
        description: It may be compressed, with the header Content-Encoding set to gzip. The size limit holds for it once inflated too.
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RunRequest'}
            example: {input: 'Where is my order?', sessionId: s-42}
      responses:
        '200':
          description: The finished run or, with `stream`, its events as they happen.
          headers:
            X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
            X-RateLimit-Limit: {$ref: '#/components/headers/X-RateLimit-Limit'}
            X-RateLimit-Remaining: {$ref: '#/components/headers/X-RateLimit-Remaining'}
            X-RateLimit-Reset: {$ref: '#/components/headers/X-RateLimit-Reset'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Run'}
            text/event-stream:
              schema:
                type: string
                description: >-
                  Server-sent events whose data is JSON: any number of `token` (a RunToken), then one `end` (a Run) or
                  one `error` (an Error). A flow without a streaming model sends no `token`.
              example: |+
                event: token
                data: {"text":"Tomorrow."}

                event: end
                data: {"runId":"01a2f3c4-7d1e-7b6a-9c33-5e2f8d41a7b0","output":"Tomorrow.","sessionId":"s-42",
                data: "usage":{"inputTokens":12,"outputTokens":2,"totalTokens":14,"estimated":false}}

        '400': {$ref: '#/components/responses/RunBadRequest'}
        '401': {$ref: '#/components/responses/RunInvalidKey'}
        '402': {$ref: '#/components/responses/RunSuspended'}
        '403': {$ref: '#/components/responses/RunWrongKey'}
        '404': {$ref: '#/components/responses/RunDeleted'}
        '408': {$ref: '#/components/responses/RunRequestTimeout'}
        '413': {$ref: '#/components/responses/RunTooLarge'}
        '429': {$ref: '#/components/responses/RunOverLimit'}
        '502': {$ref: '#/components/responses/RunRuntimeError'}
        '503': {$ref: '#/components/responses/RunUnavailable'}
        '504': {$ref: '#/components/responses/RunRuntimeTimeout'}
components:
  schemas:
    RunRequest:
      type: object
      additionalProperties: false
      required: [input]
      properties:
        input:
          type: string
          description: The message for the flow's Chat Input.
        sessionId:
          type: string
          minLength: 1
          maxLength: 256
          description: Names a chat history, private to this agent. Without it a new session starts.
        stream:
          type: boolean
          nullable: true
          default: false
          description: Whether to answer with server-sent events.
    Run:
      type: object
      required: [runId, output, sessionId, usage]
      properties:
        runId: {type: string, format: uuid, description: Names the run's usage record.}
        output: {type: string, description: The text of the flow's Chat Output.}
        sessionId: {type: string, description: Send it again to continue the conversation.}
        usage: {$ref: '#/components/schemas/RunUsage'}
    RunUsage:
      type: object
      description: The tokens that the run was charged. Zeros for a flow without a model.
      required: [inputTokens, outputTokens, totalTokens, estimated]
      properties:
        inputTokens: {type: integer, format: int64, minimum: 0}
        outputTokens: {type: integer, format: int64, minimum: 0}
        totalTokens: {type: integer, format: int64, minimum: 0}
        estimated: {type: boolean, description: True if LangFlow's report may lack a model call.}
    RunToken:
      type: object
      required: [text]
      properties:
        text: {type: string, description: The next piece of the model's reply.}
  responses:
    RunBadRequest:
      description: The body is not JSON, cannot be inflated, has an unknown field, or has a field that is missing or wrong.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [VALIDATION_ERROR]}}
    RunInvalidKey:
      description: There is no key, or it is unknown, expired or revoked. Or the token is not valid, or its session has ended.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [INVALID_API_KEY, UNAUTHORIZED]}}
    RunSuspended:
      description: The tenant, one of its ancestors or the agent is suspended.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [TENANT_SUSPENDED, AGENT_SUSPENDED]}}
    RunWrongKey:
      description: >-
        The key is another agent's, whether or not this one exists, or it lacks the scope `invoke`. Or the membership
        behind the key or token does not allow the call, or the tenant requires a second factor that the session lacks.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [FORBIDDEN, MFA_ENROLLMENT_REQUIRED]}}
    RunDeleted:
      description: The key's tenant or agent is deleted.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [NOT_FOUND]}}
    RunRequestTimeout:
      description: The body did not arrive in time.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [REQUEST_TIMEOUT]}}
    RunTooLarge:
      description: The body is over the limit, by default 30 MiB.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [PAYLOAD_TOO_LARGE]}}
    RunOverLimit:
      description: A limit on requests, tokens or concurrent runs is reached, or the month's tokens are used up.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
        Retry-After: {$ref: '#/components/headers/Retry-After'}
        X-RateLimit-Limit: {$ref: '#/components/headers/X-RateLimit-Limit'}
        X-RateLimit-Remaining: {$ref: '#/components/headers/X-RateLimit-Remaining'}
        X-RateLimit-Reset: {$ref: '#/components/headers/X-RateLimit-Reset'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [RATE_LIMIT_EXCEEDED, QUOTA_EXCEEDED]}}
    RunRuntimeError:
      description: The flow or its runtime failed.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [RUNTIME_ERROR]}}
    RunUnavailable:
      description: The agent's runtime is not ready, or the gateway is overloaded or cut off from its registry.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
        Retry-After: {$ref: '#/components/headers/Retry-After'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [RUNTIME_UNAVAILABLE, SERVICE_UNAVAILABLE]}}
    RunRuntimeTimeout:
      description: The run took too long, or was silent for too long.
      headers:
        X-Request-Id: {$ref: '#/components/headers/X-Request-Id'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties: {code: {type: string, enum: [RUNTIME_TIMEOUT]}}
