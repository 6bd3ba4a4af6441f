# Generated from the types in dev.tenure.crd by: mvn test -Dtest=CrdDriftTest -Dupdate
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: tenants.tenure.dev
spec:
  group: tenure.dev
  names:
    kind: Tenant
    categories:
    - tenure
    plural: tenants
    shortNames:
    - ten
    singular: tenant
  scope: Cluster
  versions:
  - additionalPrinterColumns:
    - name: Plan
      type: string
      jsonPath: .spec.plan
      priority: 0
    - name: Parent
      type: string
      jsonPath: .spec.parent
      priority: 0
    - name: Agents
      type: integer
      jsonPath: .status.agents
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
            default:
              plan: free
              role: buyer
              suspended: false
              limits: {}
              auditRetentionDays: 90
              deletionPolicy: Retain
              deletionProtection: false
            description: What the tenant should be. Every field is optional.
            properties:
              auditRetentionDays:
                default: 90
                description: How many days the tenant's audit log is kept.
                maximum: 3650
                minimum: 1
                type: integer
                format: int32
              deletionPolicy:
                default: Retain
                description: "What deleting the Tenant does to its namespaces, volumes, Secrets and chat history. Retain keeps them for a Tenant of the same name; Delete removes them."
                enum:
                - Delete
                - Retain
                type: string
              deletionProtection:
                default: false
                description: "While true, deleting the Tenant is refused."
                type: boolean
              displayName:
                description: The name that people see. Any Unicode.
                type: string
                maxLength: 256
                x-kubernetes-validations:
                - message: write text without a NUL character
                  rule: "self.matches(r'^[^\\x00]*$')"
              domain:
                description: "The tenant's own DNS domain, kept in the registry."
                type: string
                maxLength: 253
                x-kubernetes-validations:
                - message: "write lower-case letters, digits, inner hyphens and dots, such as acme.example"
                  rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?([.][a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
              egress:
                description: "What the tenant's dedicated runtimes may reach, beyond DNS and what the plan allows."
                items:
                  properties:
                    cidr:
                      description: An IPv4 or IPv6 range.
                      maxLength: 49
                      type: string
                      x-kubernetes-validations:
                      - message: "write an address range, such as 10.20.0.0/16, 10.20.0.7/32 or fd00::/64"
                        rule: isCIDR(self)
                      - message: "write the range's first address, with no host bits: 10.0.0.0/8, not 10.0.0.1/8"
                        rule: '!isCIDR(self) || cidr(self) == cidr(self).masked()'
                    namespace:
                      description: "A namespace, all of whose pods may be reached."
                      type: string
                      x-kubernetes-validations:
                      - message: "a ten-* namespace is a tenant's and stays fenced: name the namespace of a shared service"
                        rule: '!self.startsWith(''ten-'')'
                      - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                        rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
                      maxLength: 63
                    ports:
                      description: "TCP ports. Without any, every port is open."
                      items:
                        maximum: 65535
                        minimum: 1
                        type: integer
                        format: int32
                      maxItems: 64
                      type: array
                  type: object
                  x-kubernetes-validations:
                  - message: set exactly one of cidr and namespace
                    rule: has(self.cidr) != has(self.__namespace__)
                maxItems: 64
                type: array
              externalIds:
                additionalProperties:
                  type: string
                  maxLength: 256
                  x-kubernetes-validations:
                  - message: write text without a NUL character
                    rule: "self.matches(r'^[^\\x00]*$')"
                description: "The tenant's ids in other systems, kept in the registry."
                maxProperties: 32
                type: object
                x-kubernetes-validations:
                - message: "write keys of at most 63 letters, digits, hyphens, underscores, dots and slashes, such as waldurCustomerUuid"
                  rule: "self.all(key, size(key) <= 63 && key.matches(r'^[a-zA-Z0-9][-._/a-zA-Z0-9]*$'))"
              limits:
                description: "Limits that replace the plan's, one by one."
                properties:
                  maxAgents:
                    description: "The most agents, those of descendants included. Past it, the newest stall."
                    maximum: 1000000
                    minimum: 0
                    type: integer
                    format: int64
                  maxBodyBytes:
                    description: "The largest body of a call to the gateway, in bytes, for the tenant and its descendants. It cannot raise the gateway's own limit."
                    maximum: 1000000000
                    minimum: 1024
                    type: integer
                    format: int64
                  maxGroups:
                    description: The most groups of this tenant. Those of descendants do not count.
                    maximum: 1000000
                    minimum: 1
                    type: integer
                    format: int64
                  maxSharedRuns:
                    description: "The most runs at once on the shared runtime, those of descendants included. On a topmost tenant it replaces the gateway's cap for a tree of tenants."
                    maximum: 100000
                    minimum: 1
                    type: integer
                    format: int64
                  maxSpendPerMonth:
                    description: "The most that model calls may cost in a month, those of descendants included."
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  maxTokensPerMonth:
                    description: "The most model tokens a month, those of descendants included."
                    maximum: 1000000000000000
                    minimum: 0
                    type: integer
                    format: int64
                  maxUsers:
                    description: The most users of this tenant. Those of descendants do not count.
                    maximum: 1000000
                    minimum: 1
                    type: integer
                    format: int64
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
              origins:
                description: "Origins whose pages may call the tenant's agents from a browser, beside those of the gateway's own list. Descendants do not inherit them."
                items:
                  type: string
                  maxLength: 256
                  x-kubernetes-validations:
                  - message: "write an origin in lower case, with no path and no *, such as https://shop.example"
                    rule: "self.matches(r'^https?://([a-z0-9]([-._a-z0-9]*[a-z0-9])?|\\[[0-9a-f:]+\\])(:[1-9][0-9]{0,4})?$')"
                maxItems: 32
                type: array
                x-kubernetes-validations:
                - message: "leave out the default port, as browsers do: https://shop.example, not https://shop.example:443"
                  rule: "self.all(origin, !origin.matches('^(https://.*:443|http://.*:80)$'))"
              owners:
                description: "Who may see the tenant's workloads and logs, and manage its own Secrets."
                items:
                  properties:
                    kind:
                      description: "User, Group or ServiceAccount."
                      maxLength: 32
                      type: string
                      x-kubernetes-validations:
                      - message: "write User, Group or ServiceAccount"
                        rule: "self in ['User', 'Group', 'ServiceAccount']"
                    name:
                      description: The name by which the cluster knows the owner.
                      type: string
                      maxLength: 256
                      x-kubernetes-validations:
                      - message: write one line of text that is not empty
                        rule: "self.matches(r'^[^[:cntrl:]]+$')"
                    namespace:
                      description: The namespace of a ServiceAccount.
                      type: string
                      maxLength: 63
                      x-kubernetes-validations:
                      - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                        rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
                  required:
                  - kind
                  - name
                  type: object
                  x-kubernetes-validations:
                  - message: "set namespace for a ServiceAccount, and leave it out for a User or Group"
                    rule: (self.kind == 'ServiceAccount') == has(self.__namespace__)
                  - fieldPath: .name
                    message: "this would let in callers of every kind: name the tenant's own user, group or ServiceAccount"
                    rule: "!(self.name in ['system:authenticated', 'system:unauthenticated', 'system:anonymous']) && !self.name.startsWith('system:serviceaccounts')"
                  - fieldPath: .name
                    message: "write the ServiceAccount's own name, such as deployer, and put its namespace in namespace"
                    rule: "self.kind != 'ServiceAccount' || self.name.matches('^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$')"
                maxItems: 64
                type: array
              parent:
                description: "The tenant above this one. Agents and tokens count against every ancestor, and an ancestor's suspension applies here too."
                type: string
                maxLength: 63
                x-kubernetes-validations:
                - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                  rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
              plan:
                default: free
                description: "A plan of the catalogue. Built in are free, standard, pro, enterprise and isolated. An unknown plan stalls the tenant."
                type: string
                maxLength: 63
                x-kubernetes-validations:
                - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                  rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
              projects:
                description: Groups of agents. Every tenant also has the project named default.
                items:
                  properties:
                    displayName:
                      description: The name that people see. Any Unicode.
                      type: string
                      maxLength: 256
                      x-kubernetes-validations:
                      - message: write text without a NUL character
                        rule: "self.matches(r'^[^\\x00]*$')"
                    externalIds:
                      additionalProperties:
                        type: string
                        maxLength: 256
                        x-kubernetes-validations:
                        - message: write text without a NUL character
                          rule: "self.matches(r'^[^\\x00]*$')"
                      description: The project's ids in other systems.
                      maxProperties: 32
                      type: object
                      x-kubernetes-validations:
                      - message: "write keys of at most 63 letters, digits, hyphens, underscores, dots and slashes, such as waldurCustomerUuid"
                        rule: "self.all(key, size(key) <= 63 && key.matches(r'^[a-zA-Z0-9][-._/a-zA-Z0-9]*$'))"
                    id:
                      description: The id that agents name in spec.project.
                      type: string
                      maxLength: 63
                      x-kubernetes-validations:
                      - message: "write lower-case letters, digits and inner hyphens, such as acme-eu"
                        rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?$')"
                  required:
                  - id
                  type: object
                maxItems: 100
                type: array
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys:
                - id
              quota:
                additionalProperties:
                  x-kubernetes-preserve-unknown-fields: true
                  maxLength: 64
                description: "ResourceQuota entries laid over the plan's, such as requests.cpu: 8 or limits.memory: 32Gi. A key that a ResourceQuota does not know stalls the tenant."
                maxProperties: 64
                type: object
              reseller:
                description: "Whether the tenant's owner and admins may create tenants below it, when they sign in at Tenure. Tokens of an outside issuer do not depend on it."
                type: boolean
              role:
                default: buyer
                description: Whether the tenant buys agents or provides them to others.
                enum:
                - buyer
                - provider
                type: string
              routing:
                description: "How model calls choose their provider. A field that is not set comes from the nearest ancestor that sets it, and an ancestor's restriction holds here too."
                properties:
                  aliases:
                    additionalProperties:
                      type: string
                      maxLength: 128
                      x-kubernetes-validations:
                      - message: "write letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"
                        rule: "self.matches(r'^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$')"
                    description: "The tenant's own names for models, such as fast: llama-3.3-70b."
                    maxProperties: 32
                    type: object
                    x-kubernetes-validations:
                    - message: "write keys of at most 128 letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"
                      rule: "self.all(key, size(key) <= 128 && key.matches(r'^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$'))"
                  autoOptimize:
                    description: "If false, cheapest chooses as priority does. The default is true."
                    type: boolean
                  fallbackToPaid:
                    description: Whether a paid provider may take a call after the free ones failed or are full. The default is true.
                    type: boolean
                  maxLatencyMs:
                    description: Providers that take longer to begin an answer are tried last.
                    maximum: 3600000
                    minimum: 1
                    type: integer
                    format: int64
                  maxPrice:
                    description: Leaves out providers whose input and output prices together are higher.
                    maximum: 2000000
                    minimum: 0
                    type: number
                  minHealthScore:
                    description: Providers with a lower health score are tried last. The default is 0.8.
                    maximum: 1
                    minimum: 0
                    type: number
                  models:
                    description: The models that may be used. The default is all.
                    items:
                      type: string
                      maxLength: 128
                      x-kubernetes-validations:
                      - message: "write letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"
                        rule: "self.matches(r'^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$')"
                    maxItems: 100
                    type: array
                  prices:
                    description: "What the tenant pays for a provider's model, in place of the provider's price."
                    items:
                      properties:
                        model:
                          description: The name of one of its models.
                          type: string
                          maxLength: 128
                          x-kubernetes-validations:
                          - message: "write letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"
                            rule: "self.matches(r'^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*$')"
                        modelProvider:
                          description: The name of the ModelProvider.
                          type: string
                          maxLength: 253
                          x-kubernetes-validations:
                          - message: "write lower-case letters, digits, inner hyphens and dots, such as acme.example"
                            rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?([.][a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                        price:
                          description: What the tenant pays for a million tokens.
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
                      required:
                      - model
                      - modelProvider
                      - price
                      type: object
                    maxItems: 100
                    type: array
                  providers:
                    description: The model providers that may be used. The default is all.
                    items:
                      type: string
                      maxLength: 253
                      x-kubernetes-validations:
                      - message: "write lower-case letters, digits, inner hyphens and dots, such as acme.example"
                        rule: "self.matches(r'^[a-z0-9]([-a-z0-9]*[a-z0-9])?([.][a-z0-9]([-a-z0-9]*[a-z0-9])?)*$')"
                    maxItems: 100
                    type: array
                  strategy:
                    description: "How a provider is chosen: cheapest, which is the default, priority or fastest."
                    enum:
                    - cheapest
                    - fastest
                    - priority
                    type: string
                type: object
              suspended:
                default: false
                description: Scales the runtimes of this tenant and its descendants to zero and closes the gateway to them. Data stays.
                type: boolean
            type: object
          status:
            default:
              observedGeneration: -1
            description: What the operator last found.
            properties:
              agents:
                description: How many agents the tenant has.
                maximum: 2147483647
                minimum: 0
                type: integer
                format: int32
              ancestors:
                description: The tenants above this one.
                items:
                  maxLength: 63
                  type: string
                maxItems: 10000
                type: array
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
              limits:
                description: The limits in effect. One that is absent is unlimited.
                properties:
                  maxAgents:
                    description: "The most agents, those of descendants included. Past it, the newest stall."
                    maximum: 1000000
                    minimum: 0
                    type: integer
                    format: int64
                  maxBodyBytes:
                    description: "The largest body of a call to the gateway, in bytes, for the tenant and its descendants. It cannot raise the gateway's own limit."
                    maximum: 1000000000
                    minimum: 1024
                    type: integer
                    format: int64
                  maxGroups:
                    description: The most groups of this tenant. Those of descendants do not count.
                    maximum: 1000000
                    minimum: 1
                    type: integer
                    format: int64
                  maxSharedRuns:
                    description: "The most runs at once on the shared runtime, those of descendants included. On a topmost tenant it replaces the gateway's cap for a tree of tenants."
                    maximum: 100000
                    minimum: 1
                    type: integer
                    format: int64
                  maxSpendPerMonth:
                    description: "The most that model calls may cost in a month, those of descendants included."
                    maximum: 1000000000
                    minimum: 0
                    type: number
                  maxTokensPerMonth:
                    description: "The most model tokens a month, those of descendants included."
                    maximum: 1000000000000000
                    minimum: 0
                    type: integer
                    format: int64
                  maxUsers:
                    description: The most users of this tenant. Those of descendants do not count.
                    maximum: 1000000
                    minimum: 1
                    type: integer
                    format: int64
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
              namespace:
                description: The tenant's namespace.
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
            type: object
          metadata:
            type: object
            properties:
              name:
                type: string
        type: object
        x-kubernetes-validations:
        - fieldPath: .metadata.name
          message: "write a name of at most 59 lower-case letters, digits and inner hyphens, such as acme"
          rule: "self.metadata.name.matches('^[a-z0-9]([-a-z0-9]{0,57}[a-z0-9])?$')"
        - fieldPath: .metadata.name
          message: "write a name without -agent-, which marks the namespaces of single agents"
          rule: '!self.metadata.name.contains(''-agent-'')'
        - fieldPath: .spec.parent
          message: "a tenant cannot be its own parent: name another tenant, or remove parent"
          rule: '!has(self.spec.parent) || self.spec.parent != self.metadata.name'
        description: "A customer or provider on the platform. Its name is the tenant_id, and it gets the fenced namespace ten-<tenant_id>."
    selectableFields:
    - jsonPath: .spec.parent
    served: true
    storage: true
    subresources:
      status: {}
