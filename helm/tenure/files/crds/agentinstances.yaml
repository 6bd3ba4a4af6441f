# Generated from the types in dev.tenure.crd by: mvn test -Dtest=CrdDriftTest -Dupdate
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: agentinstances.tenure.dev
spec:
  group: tenure.dev
  names:
    kind: AgentInstance
    categories:
    - tenure
    plural: agentinstances
    shortNames:
    - agent
    - agents
    singular: agentinstance
  scope: Cluster
  versions:
  - additionalPrinterColumns:
    - name: Tenant
      type: string
      jsonPath: .spec.tenant
      priority: 0
    - name: Flow
      type: string
      jsonPath: .spec.flow.configMap
      priority: 0
    - name: Tenancy
      type: string
      jsonPath: .status.tenancyModel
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
    - name: Namespace
      type: string
      jsonPath: .status.namespace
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
            description: What the agent should be.
            properties:
              description:
                description: What the agent does. An MCP client's model reads it to decide when to call the agent.
                type: string
                maxLength: 1024
                x-kubernetes-validations:
                - message: write text without a NUL character
                  rule: "self.matches(r'^[^\\x00]*$')"
              displayName:
                description: The name that people see in lists of tools and models. Any Unicode.
                type: string
                maxLength: 256
                x-kubernetes-validations:
                - message: write text without a NUL character
                  rule: "self.matches(r'^[^\\x00]*$')"
              embeddingModel:
                description: "Sends every embedding model of the flow through the gateway's model router, as this model."
                type: string
                maxLength: 128
                x-kubernetes-validations:
                - message: "write letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"
                  rule: "self.matches(r'^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$')"
              externalIds:
                additionalProperties:
                  type: string
                  maxLength: 256
                  x-kubernetes-validations:
                  - message: write text without a NUL character
                    rule: "self.matches(r'^[^\\x00]*$')"
                description: "The agent's ids in other systems, kept in the registry."
                maxProperties: 32
                type: object
                x-kubernetes-validations:
                - message: "write keys of at most 63 letters, digits, hyphens, underscores, dots and slashes, such as waldurCustomerUuid"
                  rule: "self.all(key, size(key) <= 63 && key.matches(r'^[a-zA-Z0-9][-._/a-zA-Z0-9]*$'))"
              flow:
                description: The LangFlow export that the agent runs. Editing it rolls it out.
                properties:
                  configMap:
                    description: "A ConfigMap in the flow catalogue namespace, by default tenure-flows."
                    type: string
                    maxLength: 253
                    x-kubernetes-validations:
                    - message: "write lower-case letters, digits, inner hyphens and dots, such as acme.example"
                      rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?([.][a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                  key:
                    description: The key that holds the flow. The default is the ConfigMap's only key.
                    type: string
                    maxLength: 253
                    x-kubernetes-validations:
                    - message: "write letters, digits, hyphens, underscores and dots, such as flow.json"
                      rule: "self.matches(r'^[-._a-zA-Z0-9]+$')"
                required:
                - configMap
                type: object
              limits:
                description: "Rate limits for this agent, in place of the defaults."
                properties:
                  requestsPerMinute:
                    description: The most requests a minute.
                    maximum: 1000000000
                    minimum: 1
                    type: integer
                    format: int64
                  tokensPerMinute:
                    description: The most model tokens a minute.
                    maximum: 1000000000000
                    minimum: 1
                    type: integer
                    format: int64
                type: object
              model:
                description: "Sends every language model of the flow through the gateway's model router, as this model."
                type: string
                maxLength: 128
                x-kubernetes-validations:
                - message: "write letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"
                  rule: "self.matches(r'^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$')"
              offering:
                description: The product that this agent is an instance of.
                properties:
                  id:
                    description: The product's id.
                    type: string
                    maxLength: 256
                    x-kubernetes-validations:
                    - message: write one line of text that is not empty
                      rule: "self.matches(r'^[^[:cntrl:]]+$')"
                  provider:
                    description: Who offers the product.
                    type: string
                    maxLength: 256
                    x-kubernetes-validations:
                    - message: write one line of text that is not empty
                      rule: "self.matches(r'^[^[:cntrl:]]+$')"
                  version:
                    description: The product's version.
                    type: string
                    maxLength: 256
                    x-kubernetes-validations:
                    - message: write one line of text that is not empty
                      rule: "self.matches(r'^[^[:cntrl:]]+$')"
                required:
                - id
                type: object
              project:
                default: default
                description: One of the tenant's projects.
                type: string
                maxLength: 63
                x-kubernetes-validations:
                - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                  rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
              runtime:
                description: "Settings of a dedicated runtime, laid over the plan's."
                properties:
                  autoscaling:
                    description: Lets a HorizontalPodAutoscaler choose the number of replicas.
                    properties:
                      maxReplicas:
                        description: The most replicas.
                        maximum: 100
                        minimum: 1
                        type: integer
                        format: int32
                      minReplicas:
                        default: 1
                        description: The fewest replicas.
                        maximum: 100
                        minimum: 1
                        type: integer
                        format: int32
                      targetCPUUtilization:
                        default: 70
                        description: "The average CPU use to aim for, as a percentage of the request."
                        maximum: 1000
                        minimum: 1
                        type: integer
                        format: int32
                    required:
                    - maxReplicas
                    type: object
                    x-kubernetes-validations:
                    - fieldPath: .maxReplicas
                      message: write a maxReplicas that is at least minReplicas
                      rule: self.minReplicas <= self.maxReplicas
                  databaseSecretRef:
                    description: "The URL of a PostgreSQL database for LangFlow. Without it, the runtime keeps SQLite on a volume and has one replica."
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
                  image:
                    description: The LangFlow image.
                    type: string
                    maxLength: 512
                    x-kubernetes-validations:
                    - message: "write an image reference, such as registry.example/langflow:1.0"
                      rule: "self.matches(r'^[a-zA-Z0-9][-._/:@a-zA-Z0-9]*$')"
                  replicas:
                    description: A fixed number of replicas. The default is one.
                    maximum: 100
                    minimum: 1
                    type: integer
                    format: int32
                  resources:
                    description: The container's compute resources.
                    properties:
                      limits:
                        additionalProperties:
                          x-kubernetes-preserve-unknown-fields: true
                          maxLength: 64
                        description: "The most that the container may use, such as memory: 2Gi."
                        maxProperties: 16
                        type: object
                      requests:
                        additionalProperties:
                          x-kubernetes-preserve-unknown-fields: true
                          maxLength: 64
                        description: "What the container is sure to get, such as cpu: 500m or memory: 1Gi."
                        maxProperties: 16
                        type: object
                    type: object
                type: object
                x-kubernetes-validations:
                - fieldPath: .replicas
                  message: "replicas cannot share SQLite: set databaseSecretRef, or write replicas: 1"
                  rule: '!has(self.replicas) || self.replicas <= 1 || has(self.databaseSecretRef)'
                - fieldPath: .autoscaling
                  message: "replicas cannot share SQLite: set databaseSecretRef, or remove autoscaling"
                  rule: '!has(self.autoscaling) || has(self.databaseSecretRef)'
                - fieldPath: .replicas
                  message: "the autoscaler chooses the replicas: remove replicas, and set autoscaling.minReplicas"
                  rule: '!has(self.replicas) || !has(self.autoscaling)'
              suspended:
                default: false
                description: Stops the agent and closes the gateway to it. Data stays.
                type: boolean
              tenancyModel:
                description: "Whether the agent runs in the shared runtime or in its own. The default is the plan's, and dedicated needs a dedicated plan."
                enum:
                - dedicated
                - shared
                type: string
              tenant:
                description: The Tenant that owns the agent. It cannot be changed.
                type: string
                x-kubernetes-validations:
                - message: "an agent cannot change tenants: delete it and create one under the other tenant"
                  rule: self == oldSelf
                - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                  rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
                maxLength: 63
              tweaks:
                additionalProperties:
                  additionalProperties:
                    x-kubernetes-preserve-unknown-fields: true
                    maxLength: 65536
                  type: object
                  maxProperties: 100
                description: "Values for fields of the flow, by node id or display name and then by field. Each is a string, a number or a boolean. A node or field that the flow lacks stalls the agent."
                maxProperties: 100
                type: object
              variables:
                description: Values for the flow's global variables.
                items:
                  properties:
                    name:
                      description: The name by which the flow asks for the variable.
                      type: string
                      x-kubernetes-validations:
                      - message: "Tenure sets the TENURE_* variables itself: choose another name"
                        rule: '!self.matches(''^(?i)TENURE_'')'
                      - message: "write letters, digits and underscores, no digit first, such as API_KEY"
                        rule: "self.matches(r'^[a-zA-Z_][a-zA-Z0-9_]*$')"
                      maxLength: 128
                    secretKeyRef:
                      description: Where to read the value. A changed Secret takes effect within five minutes.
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
                    value:
                      description: "The value, which anyone who can read this object sees."
                      type: string
                      maxLength: 16384
                      x-kubernetes-validations:
                      - message: write text without a NUL character
                        rule: "self.matches(r'^[^\\x00]*$')"
                  required:
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: set exactly one of value and secretKeyRef
                    rule: has(self.value) != has(self.secretKeyRef)
                maxItems: 100
                type: array
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys:
                - name
            required:
            - flow
            - tenant
            type: object
            x-kubernetes-validations:
            - fieldPath: .runtime
              message: "a shared agent has no runtime of its own: remove runtime, or write tenancyModel: dedicated"
              rule: '!has(self.runtime) || !has(self.tenancyModel) || self.tenancyModel != ''shared'''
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
              namespace:
                description: The namespace of the agent's runtime.
                maxLength: 63
                type: string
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
              storagePrefix:
                description: "The agent's storage prefix, which its flow receives as TENURE_STORAGE_PREFIX."
                maxLength: 256
                type: string
              tenancyModel:
                description: Whether the agent runs in the shared runtime or in its own.
                enum:
                - dedicated
                - shared
                type: string
              vectorCollection:
                description: "The agent's vector collection, which its flow receives as TENURE_VECTOR_COLLECTION."
                maxLength: 256
                type: string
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
          message: "write a name of at most 63 lower-case letters, digits and inner hyphens, such as acme-support"
          rule: "self.metadata.name.matches('^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$')"
        description: "One LangFlow flow, run for one tenant. Its name is the agent_instance_id."
    selectableFields:
    - jsonPath: .spec.tenant
    served: true
    storage: true
    subresources:
      status: {}
