paths:
  /v1/chat/completions:
    post:
      operationId: createChatCompletion
      tags: [OpenAI]
      summary: Call a chat model, or run an agent
      description: Takes and answers OpenAI's bodies. The key needs the scope `inference`, or `invoke` for `agent/<id>`.
      security: [{agentKey: []}, {agentKeyHeader: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [model, messages]
              properties:
                model: {type: string, minLength: 1, maxLength: 256}
                messages: {type: array, minItems: 1, items: {type: object, required: [role], properties: {role: {type: string}}}}
                stream: {type: boolean, nullable: true}
            example: {model: demo, messages: [{role: user, content: Hello}]}
      responses:
        '200':
          description: The completion or, with `stream`, its chunks.
          content:
            application/json:
              schema: {type: object, required: [model, choices, usage]}
            text/event-stream:
              schema: {type: string}
        default: {$ref: '#/components/responses/OpenAiError'}
  /v1/embeddings:
    post:
      operationId: createEmbedding
      tags: [OpenAI]
      summary: Call an embedding model
      description: Takes and answers OpenAI's bodies. The key needs the scope `inference`.
      security: [{agentKey: []}, {agentKeyHeader: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [model, input]
              properties:
                model: {type: string, minLength: 1, maxLength: 256}
                input: {description: 'A text, a list of texts, or lists of cl100k token ids.'}
      responses:
        '200':
          description: The embeddings.
          content:
            application/json:
              schema: {type: object, required: [model, data, usage]}
        default: {$ref: '#/components/responses/OpenAiError'}
  /v1/models:
    get:
      operationId: listOpenAiModels
      tags: [OpenAI]
      summary: List the models that the credential can call
      security: [{agentKey: []}, {agentKeyHeader: []}]
      responses:
        '200':
          description: The agents, and then the models and aliases, by name.
          content:
            application/json:
              schema:
                type: object
                required: [object, data]
                properties:
                  object: {type: string, enum: [list]}
                  data: {type: array, items: {type: object, required: [id], properties: {id: {type: string}}}}
        default: {$ref: '#/components/responses/OpenAiError'}
components:
  responses:
    OpenAiError:
      description: An error in OpenAI's shape.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error:
                type: object
                required: [message, type, code]
                properties:
                  message: {type: string}
                  type: {type: string}
                  code: {type: string}
                  param: {type: string, nullable: true}
