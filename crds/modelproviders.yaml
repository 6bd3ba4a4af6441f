# Generated from the types in dev.tenure.crd by: mvn test -Dtest=CrdDriftTest -Dupdate
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: modelproviders.tenure.dev
spec:
  group: tenure.dev
  names:
    kind: ModelProvider
    categories:
    - tenure
    plural: modelproviders
    singular: modelprovider
  scope: Cluster
  versions:
  - additionalPrinterColumns:
    - name: Type
      type: string
      jsonPath: .spec.type
      priority: 0
    - name: Tenant
      type: string
      jsonPath: .spec.tenant
      priority: 0
    - name: Health
      type: string
      jsonPath: .status.health
      priority: 0
    - name: Ready
      type: string
      jsonPath: ".status.conditions[?(@.type=='Ready')].status"
      priority: 0
    - name: Phase
      type: string
      jsonPath: .status.phase
      priority: 0
    - name: Reason
      type: string
      jsonPath: ".status.conditions[?(@.type=='Ready')].reason"
      priority: 0
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
      priority: 0
    - name: Models
      type: string
      jsonPath: ".spec.models[*].name"
      priority: 1
    - name: Message
      type: string
      jsonPath: ".status.conditions[?(@.type=='Ready')].message"
      priority: 1
    name: v1
    schema:
      openAPIV3Schema:
        properties:
          spec:
            description: "What the provider offers, and to whom."
            properties:
              apiKeySecretRef:
                description: "The provider's API key. The Secret is in the flow catalogue namespace, or in ten-<tenant_id> for a tenant's own provider."
                properties:
                  key:
                    description: The key that holds the value.
                    type: string
                    maxLength: 253
                    x-kubernetes-validations:
                    - message: "write letters, digits, hyphens, underscores and dots, such as flow.json"
                      rule: "self.matches(r'^[-._a-zA-Z0-9]+$')"
                  name:
                    description: "A Secret in the tenant's namespace, ten-<tenant_id>. For a platform's model provider, it is in the flow catalogue namespace."
                    type: string
                    x-kubernetes-validations:
                    - message: "Secrets named tenure-* are Tenure's own: name one of the tenant's"
                      rule: '!self.startsWith(''tenure-'')'
                    - message: "write lower-case letters, digits, inner hyphens and dots, such as acme.example"
                      rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?([.][a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                    maxLength: 253
                required:
                - key
                - name
                type: object
              baseUrl:
                description: The URL that /chat/completions is appended to.
                type: string
                maxLength: 512
                x-kubernetes-validations:
                - message: "write an http or https URL with no user, password or query, such as https://api.openai.com/v1"
                  rule: "self.matches(r'^https?://([-._a-zA-Z0-9]+|\\[[0-9a-fA-F:.]+\\])(:[0-9]{1,5})?(/[-._~/:a-zA-Z0-9]*)?$')"
              description:
                description: A description for people.
                type: string
                maxLength: 256
                x-kubernetes-validations:
                - message: write text without a NUL character
                  rule: "self.matches(r'^[^\\x00]*$')"
              displayName:
                description: The name that people see. Any Unicode.
                type: string
                maxLength: 256
                x-kubernetes-validations:
                - message: write text without a NUL character
                  rule: "self.matches(r'^[^\\x00]*$')"
              extraFields:
                description: "Request fields that callers may send, in addition to the standard ones."
                items:
                  type: string
                  maxLength: 128
                  x-kubernetes-validations:
                  - message: "write letters, digits and underscores, no digit first, such as API_KEY"
                    rule: "self.matches(r'^[a-zA-Z_][a-zA-Z0-9_]*$')"
                maxItems: 32
                type: array
              healthCheck:
                default: true
                description: Whether the gateway asks the provider for its models every two minutes.
                type: boolean
              limits:
                description: Limits on all calls to this provider together.
                properties:
                  maxSpendPerMonth:
                    description: "The most that calls may cost in a month, at the provider's own prices."
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  requestsPerMinute:
                    description: The most requests a minute.
                    maximum: 1000000000
                    minimum: 1
                    type: integer
                    format: int64
                  tokensPerMinute:
                    description: The most tokens a minute.
                    maximum: 1000000000000
                    minimum: 1
                    type: integer
                    format: int64
                type: object
              models:
                description: The models that callers can ask for.
                items:
                  properties:
                    contextWindow:
                      description: The most input and output tokens of one call. Larger calls go to another provider.
                      maximum: 1000000000
                      minimum: 1
                      type: integer
                      format: int32
                    description:
                      description: A description for people.
                      type: string
                      maxLength: 256
                      x-kubernetes-validations:
                      - message: write text without a NUL character
                        rule: "self.matches(r'^[^\\x00]*$')"
                    displayName:
                      description: The name that people see. Any Unicode.
                      type: string
                      maxLength: 256
                      x-kubernetes-validations:
                      - message: write text without a NUL character
                        rule: "self.matches(r'^[^\\x00]*$')"
                    features:
                      description: "What the model can do: tools and vision for a chat model, or embeddings."
                      items:
                        enum:
                        - embeddings
                        - tools
                        - vision
                        type: string
                      maxItems: 3
                      type: array
                    maxOutputTokens:
                      default: 4096
                      description: The limit on output tokens for a call that sets none.
                      maximum: 10000000
                      minimum: 1
                      type: integer
                      format: int32
                    name:
                      description: What callers ask for. Providers that list the same name can replace each other.
                      type: string
                      maxLength: 128
                      x-kubernetes-validations:
                      - message: "write letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"
                        rule: "self.matches(r'^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$')"
                    price:
                      description: What a million tokens cost. A model whose prices are all zero is free.
                      properties:
                        cachedInput:
                          description: The price of a million input tokens from the provider's cache. The default is the input price.
                          maximum: 1000000
                          minimum: 0
                          type: number
                        input:
                          description: The price of a million input tokens.
                          maximum: 1000000
                          minimum: 0
                          type: number
                        output:
                          description: The price of a million output tokens.
                          maximum: 1000000
                          minimum: 0
                          type: number
                      required:
                      - input
                      - output
                      type: object
                    suspended:
                      default: false
                      description: Takes the model out of service at this provider.
                      type: boolean
                    upstreamName:
                      description: "The provider's own name for the model, or an Azure deployment. The default is the name."
                      type: string
                      maxLength: 256
                      x-kubernetes-validations:
                      - message: write one line of text that is not empty
                        rule: "self.matches(r'^[^[:cntrl:]]+$')"
                  required:
                  - name
                  - price
                  type: object
                  x-kubernetes-validations:
                  - fieldPath: .name
                    message: "names that begin with agent/ are reserved for agents: choose another name"
                    rule: '!self.name.startsWith(''agent/'')'
                maxItems: 100
                type: array
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys:
                - name
              offeredTo:
                description: "The tenants that may use the provider, with their descendants. \"*\" means all. The default is nobody."
                items:
                  type: string
                  maxLength: 63
                  x-kubernetes-validations:
                  - message: "write a tenant's name, or \"*\" for all tenants"
                    rule: "self.matches(r'^([*]|[a-z0-9]([-a-z0-9]*[a-z0-9])?)$')"
                maxItems: 256
                type: array
              priority:
                default: 0
                description: "Among the providers of a model, the one with the highest priority is its default."
                maximum: 1000000
                minimum: -1000000
                type: integer
                format: int32
              remoteImages:
                default: false
                description: "Lets callers send images as URLs, which the provider then downloads."
                type: boolean
              suspended:
                default: false
                description: Takes the provider out of service.
                type: boolean
              tenant:
                description: The tenant whose own provider this is. It cannot be changed.
                type: string
                maxLength: 63
                x-kubernetes-validations:
                - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                  rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
              type:
                default: generic
                description: "The kind of server. It selects the adjustments to OpenAI's API, and a hosted type's default address."
                enum:
                - anthropic
                - azure
                - gemini
                - generic
                - groq
                - llamacpp
                - ollama
                - openai
                - openrouter
                - vllm
                type: string
            type: object
            x-kubernetes-validations:
            - fieldPath: .baseUrl
              message: "this type has no default address: set baseUrl, such as http://ollama.models.svc:11434/v1"
              rule: "has(self.baseUrl) || self.type in ['openai', 'anthropic', 'gemini', 'groq', 'openrouter']"
            - fieldPath: .offeredTo
              message: "a tenant's own provider serves that tenant and its descendants: remove offeredTo, or remove tenant"
              rule: '!has(self.tenant) || !has(self.offeredTo) || size(self.offeredTo) == 0'
            - fieldPath: .baseUrl
              message: "a tenant's own provider is reached only over HTTPS: write an https URL"
              rule: '!has(self.tenant) || !has(self.baseUrl) || self.baseUrl.startsWith(''https://'')'
            - fieldPath: .tenant
              message: "a provider cannot change owners: delete it and create another"
              rule: "(has(self.tenant) ? self.tenant : '') == (has(oldSelf.tenant) ? oldSelf.tenant : '')"
          status:
            default:
              observedGeneration: -1
            description: What the operator last found.
            properties:
              conditions:
                description: "Ready is always there. Reconciling means that something will pass by itself, Stalled that a person must act. RegistrySynced tells the state of the registry's row."
                items:
                  properties:
                    lastTransitionTime:
                      description: "When the status last changed, in RFC 3339."
                      maxLength: 64
                      type: string
                    message:
                      description: "The cause, for people."
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: The generation that the condition describes.
                      type: integer
                      format: int64
                    reason:
                      description: "The cause, in one word for programs."
                      maxLength: 1024
                      type: string
                    status:
                      description: "True, False or Unknown."
                      maxLength: 7
                      type: string
                    type:
                      description: "What the condition is about, such as Ready, Reconciling or Stalled."
                      maxLength: 316
                      type: string
                  required:
                  - lastTransitionTime
                  - reason
                  - status
                  - type
                  type: object
                maxItems: 16
                type: array
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys:
                - type
              health:
                description: The result of the gateway's last health check.
                enum:
                - Healthy
                - Unhealthy
                - Unknown
                type: string
              missingModels:
                description: Models of the spec that the provider does not list.
                items:
                  maxLength: 256
                  type: string
                maxItems: 100
                type: array
              observedGeneration:
                default: -1
                description: The generation that this status describes; -1 until the operator has seen the object.
                type: integer
                format: int64
              phase:
                description: "The conditions, summed up in one word."
                enum:
                - Paused
                - Pending
                - Ready
                - Stalled
                - Suspended
                - Terminating
                type: string
              unlistedModels:
                description: Models that the provider offers and the spec lacks.
                items:
                  maxLength: 256
                  type: string
                maxItems: 200
                type: array
            type: object
          metadata:
            type: object
            properties:
              name:
                type: string
        required:
        - spec
        type: object
        x-kubernetes-validations:
        - fieldPath: .metadata.name
          message: "write a name of at most 127 lower-case letters, digits, inner hyphens and dots, such as groq"
          rule: "self.metadata.name.matches('^[a-z0-9]([-.a-z0-9]{0,125}[a-z0-9])?$')"
        description: "A server of language or embedding models. The gateway holds its key, and routes calls to it."
    selectableFields:
    - jsonPath: .spec.tenant
    served: true
    storage: true
    subresources:
      status: {}
