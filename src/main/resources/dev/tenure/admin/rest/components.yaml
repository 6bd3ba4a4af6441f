components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: A JWT with the caller's tenant in `tenant_id` or `organization_id`, and its permissions in `scope`.
  parameters:
    orgId:
      name: orgId
      in: path
      required: true
      description: The organization's id.
      schema: {type: string, format: uuid}
    memberId:
      name: memberId
      in: path
      required: true
      description: The membership's id.
      schema: {type: string, format: uuid}
    id:
      name: id
      in: path
      required: true
      description: The tenant's id.
      schema: {type: string}
    project:
      name: project
      in: path
      required: true
      description: The project's id.
      schema: {type: string}
    agent:
      name: agent
      in: path
      required: true
      description: The agent's id.
      schema: {type: string}
    accessId:
      name: accessId
      in: path
      required: true
      description: The key's public id.
      schema: {type: string}
    modelProvider:
      name: modelProvider
      in: path
      required: true
      description: The model provider's id, such as `acme.local`.
      schema: {type: string}
    actAs:
      name: X-Act-As-Tenant
      in: header
      description: A descendant of the caller's tenant, to act as with no more than its rights.
      schema: {type: string}
    page:
      name: page
      in: query
      description: Counted from 1.
      schema: {type: integer, minimum: 1, maximum: 1000000, default: 1}
    limit:
      name: limit
      in: query
      description: The size of a page.
      schema: {type: integer, minimum: 1, maximum: 100, default: 20}
    status:
      name: status
      in: query
      description: Only those with this status.
      schema: {type: string, enum: [active, suspended, deleted]}
    withDescendants:
      name: withDescendants
      in: query
      description: With true, the keys that it made, and those that they made, are revoked too.
      schema: {type: boolean, default: false}
    reason:
      name: reason
      in: query
      description: Why, for the key's record and the audit log.
      schema: {type: string, minLength: 1, maxLength: 256}
    cascade:
      name: cascade
      in: query
      description: With false, an organization that has agents is not deleted.
      schema: {type: boolean, default: true}
    month:
      name: month
      in: query
      description: A month in UTC, such as 2030-01. The default is the present one.
      schema: {type: string, pattern: '^2[0-9]{3}-(0[1-9]|1[0-2])$'}
    by:
      name: by
      in: query
      description: Which list the CSV table holds. JSON always has agents and models, and has `days`, `keys` or `users` if asked.
      schema: {type: string, enum: [agent, day, model, key, user], default: agent}
    format:
      name: format
      in: query
      description: With `csv`, one whole list of up to 50,000 rows, to which `page` and `limit` do not apply.
      schema: {type: string, enum: [json, csv], default: json}
    action:
      name: action
      in: query
      description: Only this action, such as `key.created`.
      schema: {type: string, minLength: 1, maxLength: 256}
    actor:
      name: actor
      in: query
      description: Only what this actor did.
      schema: {type: string, minLength: 1, maxLength: 256}
    subject:
      name: subject
      in: query
      description: Only changes to this tenant, agent, key or member.
      schema: {type: string, minLength: 1, maxLength: 256}
    requestId:
      name: requestId
      in: query
      description: Only what this request did.
      schema: {type: string, minLength: 1, maxLength: 256}
    since:
      name: since
      in: query
      description: Only from this time on.
      schema: {type: string, format: date-time}
    until:
      name: until
      in: query
      description: Only before this time.
      schema: {type: string, format: date-time}
    parent:
      name: parent
      in: query
      description: Only the direct children of this tenant.
      schema: {type: string, pattern: '^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$'}
    topLevel:
      name: topLevel
      in: query
      description: With true, only the roots of what the caller sees. For a tenant, that is itself.
      schema: {type: boolean, default: false}
    offering:
      name: offering
      in: query
      description: Only the agents of this offering.
      schema: {type: string, minLength: 1, maxLength: 256}
    outcome:
      name: outcome
      in: query
      description: Only the runs that ended this way.
      schema: {type: string, enum: [succeeded, failed, cancelled, timed_out, unavailable]}
  schemas:
    Label: {type: string, maxLength: 63, pattern: '^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$', example: support}
    TenantId:
      type: string
      description: It cannot hold `-agent-`, and is never free again.
      maxLength: 59
      pattern: '^[a-z0-9]([-a-z0-9]{0,57}[a-z0-9])?$'
      example: acme
    Name: {type: string, minLength: 1, maxLength: 256, example: Acme Ltd}
    Status: {type: string, enum: [active, suspended, deleted]}
    ExternalIds:
      type: object
      description: Ids in other systems, by the system's name.
      maxProperties: 32
      additionalProperties: {type: string, maxLength: 256}
    ExternalIdsPatch:
      type: object
      description: Null removes an id.
      maxProperties: 64
      additionalProperties: {type: string, nullable: true, maxLength: 256}

    Organization:
      type: object
      required: [organizationId, name, slug, planTier, maxAgents, maxTokensPerMonth, status, createdAt, updatedAt]
      properties:
        organizationId: {type: string, format: uuid, description: 'Derived from the slug, so it never changes.'}
        name: {type: string}
        slug: {type: string, description: The tenant's id.}
        planTier: {type: string}
        maxAgents: {type: integer, format: int64, description: 999999 if there is no limit.}
        maxTokensPerMonth: {type: integer, format: int64, description: 999999999 if there is no limit.}
        status: {$ref: '#/components/schemas/Status'}
        createdAt: {type: string, format: date-time}
        updatedAt: {type: string, format: date-time}
    NewOrganization:
      type: object
      additionalProperties: false
      required: [name, slug]
      properties:
        name: {$ref: '#/components/schemas/Name'}
        slug: {$ref: '#/components/schemas/TenantId'}
        planTier: {$ref: '#/components/schemas/Label'}
        maxAgents: {type: integer, format: int64, minimum: 1, maximum: 1000000}
        maxTokensPerMonth: {type: integer, format: int64, minimum: 1, maximum: 1000000000000000}
      example: {name: Acme Ltd, slug: acme, planTier: pro}
    OrganizationPatch:
      type: object
      additionalProperties: false
      minProperties: 1
      properties:
        name: {$ref: '#/components/schemas/Name'}
        planTier: {$ref: '#/components/schemas/Label'}
        maxAgents: {type: integer, format: int64, minimum: 1, maximum: 1000000}
        maxTokensPerMonth: {type: integer, format: int64, minimum: 1, maximum: 1000000000000000}
        status: {type: string, enum: [active, suspended]}
      example: {maxAgents: 20}
    OrganizationPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Organization'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    Member:
      type: object
      required: [memberId, organizationId, agentId, role, joinedAt]
      properties:
        memberId: {type: string, format: uuid}
        organizationId: {type: string, format: uuid}
        agentId: {type: string}
        role: {type: string, enum: [member, admin]}
        joinedAt: {type: string, format: date-time}
    NewMember:
      type: object
      additionalProperties: false
      required: [agentId, role]
      properties:
        agentId: {$ref: '#/components/schemas/Label'}
        role: {type: string, enum: [member, admin]}
    MemberPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Member'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}

    Tenant:
      type: object
      required: [id, organizationId, name, plan, role, status, blockedBy, limits, projects, origins, suspended, owners,
        quota, egress, externalIds, auditRetentionDays, deletionPolicy, deletionProtection, reseller, childCount,
        managedByGitOps, createdAt, updatedAt]
      properties:
        childCount: {type: integer, format: int64, description: 'Its direct children, deleted ones too.'}
        stalled: {$ref: '#/components/schemas/Stall'}
        managedByGitOps: {type: boolean, description: 'Whether Argo CD or Flux manages it, so that edits are refused.'}
        id: {type: string}
        organizationId: {type: string, format: uuid}
        name: {type: string}
        domain: {type: string}
        plan: {type: string}
        role: {type: string, enum: [buyer, provider]}
        parent: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        blockedBy: {type: array, items: {type: string}}
        limits: {$ref: '#/components/schemas/TenantLimits'}
        routing: {$ref: '#/components/schemas/Routing'}
        projects: {type: array, items: {$ref: '#/components/schemas/Project'}}
        origins: {$ref: '#/components/schemas/Origins'}
        suspended: {type: boolean}
        owners: {type: array, items: {$ref: '#/components/schemas/Owner'}}
        quota: {$ref: '#/components/schemas/Quota'}
        egress: {type: array, items: {$ref: '#/components/schemas/Egress'}}
        externalIds: {$ref: '#/components/schemas/ExternalIds'}
        auditRetentionDays: {type: integer}
        deletionPolicy: {type: string, enum: [Retain, Delete]}
        deletionProtection: {type: boolean}
        reseller: {type: boolean, description: Whether its owner and admins may create tenants.}
        createdAt: {type: string, format: date-time}
        updatedAt: {type: string, format: date-time}
    NewTenant:
      type: object
      description: The fields from `role` on take `admin:orgs`. The default plan is `free`.
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/TenantId'}
        parent: {$ref: '#/components/schemas/TenantId'}
        name: {$ref: '#/components/schemas/Name'}
        domain:
          type: string
          maxLength: 253
          pattern: '^[a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?([.][a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?){0,126}$'
        plan: {$ref: '#/components/schemas/Label'}
        limits: {$ref: '#/components/schemas/TenantLimits'}
        routing: {$ref: '#/components/schemas/Routing'}
        projects: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/Project'}}
        origins: {$ref: '#/components/schemas/Origins'}
        role: {type: string, enum: [buyer, provider]}
        suspended: {type: boolean}
        owners: {type: array, maxItems: 64, items: {$ref: '#/components/schemas/Owner'}}
        quota: {$ref: '#/components/schemas/Quota'}
        egress: {type: array, maxItems: 64, items: {$ref: '#/components/schemas/Egress'}}
        externalIds: {$ref: '#/components/schemas/ExternalIds'}
        auditRetentionDays: {type: integer, minimum: 1, maximum: 3650}
        deletionPolicy: {type: string, enum: [Retain, Delete]}
        deletionProtection: {type: boolean}
        reseller: {type: boolean, description: Whether its owner and admins may create tenants.}
      example: {id: acme, name: Acme Ltd, plan: standard}
    TenantPatch:
      type: object
      description: A JSON merge patch. Objects are merged, lists are replaced, and null removes.
      additionalProperties: false
      minProperties: 1
      properties:
        name: {$ref: '#/components/schemas/Name'}
        domain:
          type: string
          nullable: true
          maxLength: 253
          pattern: '^[a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?([.][a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?){0,126}$'
        plan: {$ref: '#/components/schemas/Label'}
        limits: {$ref: '#/components/schemas/TenantLimits'}
        routing: {$ref: '#/components/schemas/Routing'}
        projects: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/Project'}}
        origins: {$ref: '#/components/schemas/Origins'}
        role: {type: string, enum: [buyer, provider]}
        suspended: {type: boolean}
        owners: {type: array, maxItems: 64, items: {$ref: '#/components/schemas/Owner'}}
        quota: {$ref: '#/components/schemas/Quota'}
        egress: {type: array, maxItems: 64, items: {$ref: '#/components/schemas/Egress'}}
        externalIds: {$ref: '#/components/schemas/ExternalIdsPatch'}
        auditRetentionDays: {type: integer, minimum: 1, maximum: 3650}
        deletionPolicy: {type: string, enum: [Retain, Delete]}
        deletionProtection: {type: boolean}
        reseller: {type: boolean, description: Whether its owner and admins may create tenants.}
      example: {limits: {maxAgents: 20}}
    TenantPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Tenant'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    TenantLimits:
      type: object
      description: In a request, null goes back to the plan's. An answer has those in effect, and no field for no limit.
      additionalProperties: false
      properties:
        maxAgents: {type: integer, format: int64, nullable: true, minimum: 0, maximum: 1000000}
        maxTokensPerMonth: {type: integer, format: int64, nullable: true, minimum: 0, maximum: 1000000000000000}
        requestsPerMinute: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000000}
        tokensPerMinute: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000000000}
        maxSharedRuns: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 100000}
        maxSpendPerMonth: {type: number, nullable: true, minimum: 0, maximum: 1000000000}
        maxBodyBytes: {type: integer, format: int64, nullable: true, minimum: 1024, maximum: 1000000000, example: 65536}
        maxUsers: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000}
        maxGroups: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000}
    Origins:
      type: array
      description: Origins whose pages may call the tenant's agents. Write them as browsers do, with no default port.
      maxItems: 32
      items:
        type: string
        maxLength: 256
        pattern: '^https?://([a-z0-9]([-._a-z0-9]*[a-z0-9])?|\[[0-9a-f:]+\])(:[1-9][0-9]{0,4})?$'
        example: https://shop.example
    Routing:
      type: object
      description: >-
        How model calls choose their provider. A field that is absent is inherited, and null in a request makes it so.
        A tenant can only tighten its own fields from `fallbackToPaid` to `models`. `prices` takes `admin:orgs`.
      additionalProperties: false
      properties:
        strategy: {type: string, nullable: true, enum: [cheapest, priority, fastest, null]}
        autoOptimize: {type: boolean, nullable: true}
        fallbackToPaid: {type: boolean, nullable: true}
        maxPrice: {type: number, nullable: true, minimum: 0, maximum: 2000000}
        maxLatencyMs: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 3600000}
        minHealthScore: {type: number, nullable: true, minimum: 0, maximum: 1}
        providers: {type: array, nullable: true, maxItems: 100, items: {$ref: '#/components/schemas/ObjectName'}}
        models: {type: array, nullable: true, maxItems: 100, items: {$ref: '#/components/schemas/ModelName'}}
        aliases:
          type: object
          description: The tenant's own names for models, at most 32. Null removes one.
          nullable: true
          maxProperties: 64
          additionalProperties: {type: string, nullable: true, pattern: '^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]{0,127}$'}
        prices: {type: array, nullable: true, maxItems: 100, items: {$ref: '#/components/schemas/TenantPrice'}}
    TenantPrice:
      type: object
      additionalProperties: false
      required: [modelProvider, model, price]
      properties:
        modelProvider: {$ref: '#/components/schemas/ObjectName'}
        model: {$ref: '#/components/schemas/ModelName'}
        price: {$ref: '#/components/schemas/Price'}
    Owner:
      type: object
      additionalProperties: false
      required: [kind, name]
      properties:
        kind: {type: string, enum: [User, Group, ServiceAccount]}
        name: {$ref: '#/components/schemas/Name'}
        namespace: {$ref: '#/components/schemas/Label'}
    Quota:
      type: object
      description: ResourceQuota entries, as strings or numbers.
      maxProperties: 64
      additionalProperties: true
    Egress:
      type: object
      description: One of `cidr` and `namespace`.
      additionalProperties: false
      properties:
        cidr: {type: string, minLength: 1, maxLength: 49}
        namespace: {$ref: '#/components/schemas/Label'}
        ports: {type: array, maxItems: 64, items: {type: integer, minimum: 1, maximum: 65535}}
    Project:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Label'}
        displayName: {$ref: '#/components/schemas/Name'}
        externalIds: {$ref: '#/components/schemas/ExternalIds'}
    ProjectPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Project'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}

    Agent:
      type: object
      required: [id, tenant, project, flow, variables, limits, suspended, status, ready, missingVariables,
        managedByGitOps, externalIds, createdAt, updatedAt]
      properties:
        missingVariables:
          type: array
          description: The variables for want of which it is stalled. In a list of agents, only the first of them.
          items: {type: string}
        managedByGitOps: {type: boolean, description: 'Whether Argo CD or Flux manages it, so that edits are refused.'}
        id: {type: string}
        tenant: {type: string}
        displayName: {type: string}
        description: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        ready: {type: boolean, description: 'Whether it is active, and a version of it has answered.'}
        lastFailure:
          type: object
          description: The last run that failed. Later runs may have succeeded.
          required: [kind, at]
          properties:
            node: {type: string, description: The id of the node that failed. Absent if the runtime itself did.}
            kind: {type: string, example: model_key_refused}
            at: {type: string, format: date-time}
        stalled:
          type: object
          description: Why the present spec cannot be served until someone acts. An earlier version may still answer.
          required: [reason, message]
          properties:
            reason: {type: string}
            message: {type: string}
        flow: {$ref: '#/components/schemas/Flow'}
        project: {$ref: '#/components/schemas/Label'}
        variables: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/Variable'}}
        suspended: {type: boolean}
        limits: {$ref: '#/components/schemas/AgentLimits'}
        model: {$ref: '#/components/schemas/ModelName'}
        embeddingModel: {$ref: '#/components/schemas/ModelName'}
        offering: {$ref: '#/components/schemas/Offering'}
        tenancyModel: {type: string, enum: [shared, dedicated]}
        tweaks: {$ref: '#/components/schemas/Tweaks'}
        runtime: {$ref: '#/components/schemas/Runtime'}
        externalIds: {$ref: '#/components/schemas/ExternalIds'}
        createdAt: {type: string, format: date-time}
        updatedAt: {type: string, format: date-time}
    NewAgent:
      type: object
      description: The fields from `offering` on take `admin:orgs`.
      additionalProperties: false
      required: [flow]
      properties:
        flow: {$ref: '#/components/schemas/Flow'}
        displayName: {$ref: '#/components/schemas/Name'}
        description: {type: string, minLength: 1, maxLength: 1024}
        project: {$ref: '#/components/schemas/Label'}
        variables: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/Variable'}}
        suspended: {type: boolean}
        limits: {$ref: '#/components/schemas/AgentLimits'}
        model: {$ref: '#/components/schemas/ModelName'}
        embeddingModel: {$ref: '#/components/schemas/ModelName'}
        offering: {$ref: '#/components/schemas/Offering'}
        tenancyModel: {type: string, enum: [shared, dedicated]}
        tweaks: {$ref: '#/components/schemas/Tweaks'}
        runtime: {$ref: '#/components/schemas/Runtime'}
        externalIds: {$ref: '#/components/schemas/ExternalIds'}
      example: {flow: {configMap: echo}}
    AgentPatch:
      type: object
      description: A JSON merge patch. Objects are merged, lists and `flow` are replaced, and null removes.
      additionalProperties: false
      minProperties: 1
      properties:
        flow: {$ref: '#/components/schemas/Flow'}
        displayName: {type: string, nullable: true, minLength: 1, maxLength: 256}
        description: {type: string, nullable: true, minLength: 1, maxLength: 1024}
        project: {$ref: '#/components/schemas/Label'}
        variables: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/Variable'}}
        suspended: {type: boolean}
        limits: {$ref: '#/components/schemas/AgentLimits'}
        model: {type: string, nullable: true, pattern: '^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]{0,127}$'}
        embeddingModel: {type: string, nullable: true, pattern: '^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]{0,127}$'}
        offering: {$ref: '#/components/schemas/Offering'}
        tenancyModel: {type: string, enum: [shared, dedicated]}
        tweaks: {$ref: '#/components/schemas/Tweaks'}
        runtime: {$ref: '#/components/schemas/Runtime'}
        externalIds: {$ref: '#/components/schemas/ExternalIdsPatch'}
      example: {suspended: true}
    AgentPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Agent'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    ObjectName:
      type: string
      maxLength: 253
      pattern: '^[a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?([.][a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?){0,126}$'
    DataKey: {type: string, pattern: '^[-._a-zA-Z0-9]{1,253}$'}
    Flow:
      type: object
      description: A ConfigMap of the flow catalogue, and its key if it has several.
      additionalProperties: false
      required: [configMap]
      properties:
        configMap: {$ref: '#/components/schemas/ObjectName'}
        key: {$ref: '#/components/schemas/DataKey'}
    Variable:
      type: object
      description: No answer has a `value`. In a patch, a name alone keeps the variable as it is.
      additionalProperties: false
      required: [name]
      properties:
        name: {type: string, pattern: '^[a-zA-Z_][a-zA-Z0-9_]{0,127}$'}
        value: {type: string, maxLength: 16384}
        secretKeyRef: {$ref: '#/components/schemas/SecretKey'}
    SecretKey:
      type: object
      description: One key of a Secret in the tenant's namespace.
      additionalProperties: false
      required: [name, key]
      properties:
        name: {$ref: '#/components/schemas/ObjectName'}
        key: {$ref: '#/components/schemas/DataKey'}
    AgentLimits:
      type: object
      description: In a request, null goes back to the plan's. An answer has those in effect.
      additionalProperties: false
      properties:
        requestsPerMinute: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000000}
        tokensPerMinute: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000000000}
    Offering:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Name'}
        version: {$ref: '#/components/schemas/Name'}
        provider: {$ref: '#/components/schemas/Name'}
    Tweaks:
      type: object
      description: Strings, numbers or booleans, by node and then by field. Only the administrator reads them.
      maxProperties: 100
      additionalProperties: {type: object, nullable: true, maxProperties: 100, additionalProperties: true}
    Runtime:
      type: object
      description: The settings of a dedicated runtime, laid over the plan's.
      nullable: true
      additionalProperties: false
      properties:
        image: {type: string, nullable: true, pattern: '^[a-zA-Z0-9][-._/:@a-zA-Z0-9]{0,511}$'}
        resources: {$ref: '#/components/schemas/Resources'}
        databaseSecretRef: {$ref: '#/components/schemas/SecretKey'}
        replicas: {type: integer, nullable: true, minimum: 1, maximum: 100}
        autoscaling: {$ref: '#/components/schemas/Autoscaling'}
    Resources:
      type: object
      additionalProperties: false
      properties:
        requests: {type: object, maxProperties: 16, additionalProperties: true}
        limits: {type: object, maxProperties: 16, additionalProperties: true}
    Autoscaling:
      type: object
      nullable: true
      additionalProperties: false
      required: [maxReplicas]
      properties:
        minReplicas: {type: integer, minimum: 1, maximum: 100}
        maxReplicas: {type: integer, minimum: 1, maximum: 100}
        targetCPUUtilization: {type: integer, minimum: 1, maximum: 1000}

    ModelName: {type: string, pattern: '^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]{0,127}$', example: llama-3.3-70b}
    ModelFeature: {type: string, enum: [tools, vision, embeddings]}
    Price:
      type: object
      description: What a million tokens cost. Without `cachedInput`, cached tokens cost as much as other input.
      additionalProperties: false
      required: [input, output]
      properties:
        input: {type: number, minimum: 0, maximum: 1000000}
        output: {type: number, minimum: 0, maximum: 1000000}
        cachedInput: {type: number, minimum: 0, maximum: 1000000}
    Model:
      type: object
      required: [name, providers]
      properties:
        name: {type: string}
        aliasOf: {type: string, description: 'The model, if `name` is an alias.'}
        providers:
          type: array
          description: In the order in which a call tries them.
          items: {$ref: '#/components/schemas/ModelChoice'}
    ModelChoice:
      type: object
      description: A model at one provider, with the price that this tenant pays.
      required: [modelProvider, reason, price, features, maxOutputTokens]
      properties:
        modelProvider: {type: string}
        reason: {type: string, enum: [default, free, cheaper, fastest, fallback, unhealthy, slow]}
        healthy: {type: boolean, description: The result of the last check. Absent if there was none.}
        displayName: {type: string}
        description: {type: string}
        price: {$ref: '#/components/schemas/Price'}
        features: {type: array, items: {$ref: '#/components/schemas/ModelFeature'}}
        contextWindow: {type: integer}
        maxOutputTokens: {type: integer}
    ModelPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Model'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    ModelProvider:
      type: object
      required: [id, tenant, type, baseUrl, hasApiKey, priority, limits, models, healthCheck, suspended, editable,
        ready, unlistedModels, missingModels, createdAt]
      properties:
        id: {type: string}
        tenant: {type: string}
        type: {$ref: '#/components/schemas/ModelProviderType'}
        displayName: {type: string}
        description: {type: string}
        baseUrl: {type: string}
        hasApiKey: {type: boolean}
        priority: {type: integer, minimum: -1000000, maximum: 1000000}
        limits: {$ref: '#/components/schemas/ModelProviderLimits'}
        models: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/ProviderModel'}}
        healthCheck: {type: boolean}
        suspended: {type: boolean}
        editable: {type: boolean, description: 'False if it was made with kubectl, or Argo CD or Flux manages it.'}
        ready: {type: boolean, description: Whether the present spec is in service.}
        stalled:
          type: object
          description: Why the present spec cannot be used until someone acts.
          required: [reason, message]
          properties:
            reason: {type: string}
            message: {type: string}
        lastCheck:
          type: object
          description: The gateway's last health check. Absent if there was none.
          required: [healthy]
          properties:
            healthy: {type: boolean}
            problem: {type: string}
            at: {type: string, format: date-time}
        unlistedModels: {type: array, description: Offered by the provider and not in `models`., items: {type: string}}
        missingModels: {type: array, description: In `models` and not offered by the provider., items: {type: string}}
        createdAt: {type: string, format: date-time}
    NewModelProvider:
      type: object
      description: A hosted type has a default `baseUrl`. No answer has `apiKey`.
      additionalProperties: false
      required: [name]
      properties:
        name: {$ref: '#/components/schemas/Label'}
        type: {$ref: '#/components/schemas/ModelProviderType'}
        displayName: {$ref: '#/components/schemas/Name'}
        description: {$ref: '#/components/schemas/Name'}
        baseUrl:
          type: string
          maxLength: 512
          pattern: '^https://([-._a-zA-Z0-9]+|\[[0-9a-fA-F:.]+\])(:[0-9]{1,5})?(/[-._~/:a-zA-Z0-9]*)?$'
          example: https://models.example/v1
        apiKey: {type: string, pattern: '^[!-~]{1,4096}$'}
        priority: {type: integer, minimum: -1000000, maximum: 1000000}
        limits: {$ref: '#/components/schemas/ModelProviderLimits'}
        models: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/ProviderModel'}}
        healthCheck: {type: boolean}
        suspended: {type: boolean}
      example:
        name: local
        baseUrl: https://models.example/v1
        models: [{name: llama-3.3-70b, price: {input: 0, output: 0}}]
    ModelProviderPatch:
      type: object
      description: A JSON merge patch. Objects are merged, lists are replaced, and null removes.
      additionalProperties: false
      minProperties: 1
      properties:
        type: {$ref: '#/components/schemas/ModelProviderType'}
        displayName: {type: string, nullable: true, minLength: 1, maxLength: 256}
        description: {type: string, nullable: true, minLength: 1, maxLength: 256}
        baseUrl:
          type: string
          nullable: true
          maxLength: 512
          pattern: '^https://([-._a-zA-Z0-9]+|\[[0-9a-fA-F:.]+\])(:[0-9]{1,5})?(/[-._~/:a-zA-Z0-9]*)?$'
          example: https://models.example/v1
        apiKey: {type: string, nullable: true, pattern: '^[!-~]{1,4096}$'}
        priority: {type: integer, minimum: -1000000, maximum: 1000000}
        limits: {$ref: '#/components/schemas/ModelProviderLimits'}
        models: {type: array, maxItems: 100, items: {$ref: '#/components/schemas/ProviderModel'}}
        healthCheck: {type: boolean}
        suspended: {type: boolean}
      example: {suspended: true}
    ModelProviderPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/ModelProvider'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    ModelProviderType:
      type: string
      enum: [generic, openai, azure, anthropic, gemini, groq, openrouter, ollama, vllm, llamacpp]
    ModelProviderLimits:
      type: object
      description: Limits on all calls to the provider together. In a request, null removes one.
      additionalProperties: false
      properties:
        requestsPerMinute: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000000}
        tokensPerMinute: {type: integer, format: int64, nullable: true, minimum: 1, maximum: 1000000000000}
        maxSpendPerMonth: {type: number, nullable: true, minimum: 0, maximum: 1000000000}
    ProviderModel:
      type: object
      additionalProperties: false
      required: [name, price]
      properties:
        name: {$ref: '#/components/schemas/ModelName'}
        upstreamName: {type: string, minLength: 1, maxLength: 256}
        displayName: {$ref: '#/components/schemas/Name'}
        description: {$ref: '#/components/schemas/Name'}
        price: {$ref: '#/components/schemas/Price'}
        contextWindow: {type: integer, minimum: 1, maximum: 1000000000}
        maxOutputTokens: {type: integer, minimum: 1, maximum: 10000000}
        features: {type: array, maxItems: 3, items: {$ref: '#/components/schemas/ModelFeature'}}
        suspended: {type: boolean}

    Key:
      type: object
      required: [accessId, tenant, scopes, limits, spend, createdAt]
      properties:
        accessId: {type: string}
        key: {type: string, description: 'The whole key, in the answer that makes it and never again.'}
        tenant: {type: string}
        agentId: {type: string, description: "Every key of an agent has it, and no key of a tenant."}
        project: {type: string, description: "The project to whose agents a tenant's key is restricted."}
        spend: {type: number, description: What counts against its spend limit in the present UTC month.}
        scopes: {type: array, items: {$ref: '#/components/schemas/KeyScope'}}
        subject: {type: string}
        limits: {$ref: '#/components/schemas/KeyLimits'}
        expiresAt: {type: string, format: date-time}
        revokedAt: {type: string, format: date-time}
        createdAt: {type: string, format: date-time}
        lastUsedAt: {type: string, format: date-time}
        createdBy: {type: string, description: 'The id of the key that made it, or else the actor.'}
        revokedBy: {type: string, description: 'The actor, as in the audit log.'}
        revocationReason: {type: string}
        user:
          type: object
          description: The user who answers for the key. It is revoked when they leave `tenant`.
          required: [id, tenant]
          properties:
            id: {type: string, format: uuid}
            tenant: {type: string, description: "The tenant of the user's membership."}
            email: {type: string, description: 'Shown with `users.read`, while the membership exists within reach.'}
        serviceAccount:
          type: object
          description: The service account that answers for the key. It is revoked when that is deleted.
          required: [clientId, tenant]
          properties:
            clientId: {type: string, format: uuid}
            tenant: {type: string}
            name: {type: string, description: 'Shown with `users.read`, while the account exists within reach.'}
    NewKey:
      type: object
      description: By default it has the scope `invoke`, and no expiry or limit but those of a key that makes it.
        Only an agent's key can have the scope `manage`, and only a tenant's key can have a `project`.
      additionalProperties: false
      properties:
        scopes: {type: array, minItems: 1, maxItems: 5, items: {$ref: '#/components/schemas/KeyScope'}}
        subject: {$ref: '#/components/schemas/Name'}
        expiresAt: {type: string, format: date-time}
        limits: {$ref: '#/components/schemas/KeyLimits'}
        project: {$ref: '#/components/schemas/Label'}
      example: {subject: help page}
    KeyPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Key'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    KeyScope: {type: string, enum: [invoke, manage, mcp, inference, sessions]}
    KeyLimits:
      type: object
      additionalProperties: false
      properties:
        requestsPerMinute: {type: integer, format: int64, minimum: 1, maximum: 1000000000}
        tokensPerMinute: {type: integer, format: int64, minimum: 1, maximum: 1000000000}
        maxSpendPerMonth: {type: number, minimum: 0, maximum: 1000000000}

    Usage:
      type: object
      required: [month, runs, inputTokens, outputTokens, totalTokens, quotaTokens, data, total, page, limit, calls,
        estimatedCalls, cost, saved, spend, models, totalModels]
      properties:
        month: {type: string}
        runs: {type: integer, format: int64}
        inputTokens: {type: integer, format: int64}
        outputTokens: {type: integer, format: int64}
        totalTokens: {type: integer, format: int64}
        quotaTokens: {type: integer, format: int64, description: The tenant's tokens and those of its descendants.}
        calls: {type: integer, format: int64, description: 'Calls through the model router, in runs and direct.'}
        estimatedCalls: {type: integer, format: int64, description: The calls whose tokens and cost are estimates.}
        cost: {type: number, description: "What the tenant is charged, in the installation's currency."}
        saved: {type: number, description: Against each model's default provider.}
        spend: {type: number, description: What counts against the spend limit. It includes descendants.}
        maxSpendPerMonth: {type: number, description: "The tenant's present limit, if it has one."}
        models:
          type: array
          description: The costliest first.
          maxItems: 100
          items: {$ref: '#/components/schemas/ModelUsage'}
        totalModels: {type: integer, format: int64, description: The length that `models` would have with no limit.}
        days:
          type: array
          description: With `by=day`, the UTC days that have any usage, in order.
          maxItems: 31
          items: {$ref: '#/components/schemas/DayUsage'}
        keys:
          type: array
          description: With `by=key`, the costliest of `totalKeys`.
          maxItems: 100
          items: {$ref: '#/components/schemas/KeyUsage'}
        totalKeys: {type: integer, format: int64}
        users:
          type: array
          description: With `by=user`, the costliest of `totalUsers`.
          maxItems: 100
          items: {$ref: '#/components/schemas/UserUsage'}
        totalUsers: {type: integer, format: int64}
        data: {type: array, items: {$ref: '#/components/schemas/AgentUsage'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    AgentUsage:
      type: object
      required: [agentId, runs, inputTokens, outputTokens, totalTokens, calls, estimatedCalls, cost, saved]
      properties:
        agentId: {type: string}
        runs: {type: integer, format: int64}
        inputTokens: {type: integer, format: int64}
        outputTokens: {type: integer, format: int64}
        totalTokens: {type: integer, format: int64}
        calls: {type: integer, format: int64}
        estimatedCalls: {type: integer, format: int64}
        cost: {type: number}
        saved: {type: number}
    DayUsage:
      type: object
      required: [day, runs, inputTokens, outputTokens, totalTokens, calls, estimatedCalls, cost, saved]
      properties:
        day: {type: string, format: date}
        runs: {type: integer, format: int64}
        inputTokens: {type: integer, format: int64}
        outputTokens: {type: integer, format: int64}
        totalTokens: {type: integer, format: int64}
        calls: {type: integer, format: int64}
        estimatedCalls: {type: integer, format: int64}
        cost: {type: number}
        saved: {type: number}
    ModelUsage:
      type: object
      required: [model, modelProvider, inputTokens, cachedTokens, outputTokens, totalTokens, calls, estimatedCalls,
        cost, saved]
      properties:
        model: {type: string}
        modelProvider: {type: string}
        inputTokens: {type: integer, format: int64}
        cachedTokens: {type: integer, format: int64, description: Part of `inputTokens`.}
        outputTokens: {type: integer, format: int64}
        totalTokens: {type: integer, format: int64}
        calls: {type: integer, format: int64}
        estimatedCalls: {type: integer, format: int64}
        cost: {type: number}
        saved: {type: number}
    ProviderUsage:
      type: object
      required: [month, data, total, page, limit]
      properties:
        month: {type: string}
        data: {type: array, items: {$ref: '#/components/schemas/BuyerUsage'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    BuyerUsage:
      type: object
      required: [tenantId, runs, inputTokens, outputTokens, totalTokens]
      properties:
        tenantId: {type: string}
        runs: {type: integer, format: int64}
        inputTokens: {type: integer, format: int64}
        outputTokens: {type: integer, format: int64}
        totalTokens: {type: integer, format: int64}
    Job:
      type: object
      required: [name, schedule, status]
      properties:
        name: {type: string, example: provider-health}
        schedule: {type: string, example: every 2 minutes}
        status: {type: string, enum: [scheduled, running, idle], description: A job is idle while it has nothing to do.}
        dueAt: {type: string, format: date-time, description: When the next or the current run is due.}
        lastRun: {$ref: '#/components/schemas/JobRun'}
    JobRun:
      type: object
      required: [startedAt, durationMs, outcome, summary]
      properties:
        startedAt: {type: string, format: date-time}
        durationMs: {type: integer, format: int64}
        outcome: {type: string, enum: [succeeded, failed]}
        summary: {type: string}
    JobPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Job'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    Finding:
      type: object
      required: [kind, subject, message, foundAt]
      properties:
        kind: {type: string, enum: [unused_key, revoked_maker, owner_without_mfa, plain_http, refusal_surge]}
        subject: {type: string, description: "The id of a key, a user or the tenant, or the name of a model provider."}
        agentId: {type: string, description: Only for an agent's key.}
        message: {type: string}
        foundAt: {type: string, format: date-time, description: When an audit first found it.}
    FindingPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/Finding'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}
    AuditEntry:
      type: object
      required: [occurredAt, tenantId, action, subject, actor]
      properties:
        occurredAt: {type: string, format: date-time}
        tenantId: {type: string}
        action: {type: string, description: 'What happened or, if it ends in `.requested`, what was asked for.'}
        subject: {type: string}
        oldValues: {type: object, additionalProperties: true}
        newValues: {type: object, additionalProperties: true}
        actor: {type: string, description: "The caller's tenant and subject, as `acme/portal`, or a part of Tenure."}
        actingAs: {type: string}
        address: {type: string}
        userAgent: {type: string, description: The first 256 characters of the caller's User-Agent header.}
        requestId: {type: string}
    AuditPage:
      type: object
      required: [data, total, page, limit]
      properties:
        data: {type: array, items: {$ref: '#/components/schemas/AuditEntry'}}
        total: {type: integer, format: int64}
        page: {type: integer}
        limit: {type: integer}

    Permission:
      type: string
      enum: ['admin:orgs', tenants.create, tenants.list, tenants.update, tenants.block, tenants.delete, agents.read,
        agents.write, agents.invoke, keys.manage, models.invoke, models.manage, audit.read, usage.read, users.read,
        users.manage]
    ModelNeed: {type: string, enum: [required, optional, unused]}
    Stall:
      type: object
      description: Why a spec cannot be used until someone acts.
      required: [reason, message]
      properties:
        reason: {type: string}
        message: {type: string}
    Caller:
      type: object
      required: [permissions, subject, features]
      properties:
        tenant: {$ref: '#/components/schemas/CallerTenant'}
        permissions: {type: array, items: {$ref: '#/components/schemas/Permission'}}
        projects: {type: array, items: {type: string}, description: "Absent for every project."}
        role: {type: string, description: "The membership's. Absent for the token of an outside issuer."}
        subject: {type: string, description: "As the audit log names the caller, such as `acme/portal`."}
        actingAs: {type: string, description: "The tenant of `X-Act-As-Tenant`."}
        features: {$ref: '#/components/schemas/CallerFeatures'}
    CallerTenant:
      type: object
      description: The tenant that the caller acts for. An administrator may have none.
      required: [id, name, plan, role, reseller]
      properties:
        id: {type: string}
        name: {type: string}
        plan: {type: string}
        role: {type: string, enum: [buyer, provider]}
        reseller: {type: boolean}
    CallerFeatures:
      type: object
      description: What the settings, and the plans of the tenant and its ancestors, allow.
      required: [signIn, customProviders, auditExport]
      properties:
        signIn: {type: boolean}
        customProviders: {type: boolean}
        auditExport: {type: boolean}
    Plan:
      type: object
      required: [name, tenancy, limits, agentLimits, customProviders, auditExport, assignable]
      properties:
        name: {type: string}
        tenancy: {type: string, enum: [shared, dedicated]}
        limits: {$ref: '#/components/schemas/TenantLimits'}
        agentLimits: {$ref: '#/components/schemas/AgentLimits'}
        customProviders: {type: boolean}
        auditExport: {type: boolean}
        assignable: {type: boolean, description: "Whether the caller may give it to a descendant."}
    OfferedFlow:
      type: object
      description: With a `problem`, this tenant cannot install it.
      required: [flow, offering, name, variables, models]
      properties:
        flow: {$ref: '#/components/schemas/Flow'}
        offering: {type: string, description: "The offering's id."}
        version: {type: string}
        name: {type: string}
        description: {type: string}
        provider: {type: string, description: "The id of the tenant that sells it."}
        variables: {type: array, items: {$ref: '#/components/schemas/NeededVariable'}}
        models: {$ref: '#/components/schemas/OfferedModelNeeds'}
        problem: {$ref: '#/components/schemas/Stall'}
    NeededVariable:
      type: object
      required: [name, secret, neededWithModel]
      properties:
        name: {type: string}
        secret: {type: boolean}
        neededWithModel: {type: boolean, description: "Whether an agent that has every model that it can take needs it."}
    OfferedModelNeeds:
      type: object
      required: [model, embeddingModel]
      properties:
        model: {$ref: '#/components/schemas/ModelNeed'}
        embeddingModel: {$ref: '#/components/schemas/ModelNeed'}
    ProviderOffering:
      type: object
      required: [id, name, flows, agents, stalledAgents, buyers]
      properties:
        id: {type: string}
        name: {type: string}
        description: {type: string}
        flows: {type: array, items: {$ref: '#/components/schemas/Flow'}}
        agents: {type: integer, format: int64}
        stalledAgents: {type: integer, format: int64}
        buyers: {type: integer, format: int64}
    SoldAgent:
      type: object
      required: [id, buyerId, buyerName, offering, status, ready, createdAt]
      properties:
        id: {type: string}
        buyerId: {type: string}
        buyerName: {type: string}
        offering: {type: string}
        offeringVersion: {type: string}
        status: {$ref: '#/components/schemas/Status'}
        ready: {type: boolean}
        stalledReason: {type: string}
        createdAt: {type: string, format: date-time}
    RecordedRun:
      type: object
      required: [runId, agentId, startedAt, durationMs, outcome, inputTokens, outputTokens, estimated, cost, caller]
      properties:
        runId: {type: string, format: uuid}
        agentId: {type: string}
        startedAt: {type: string, format: date-time}
        durationMs: {type: integer, format: int64}
        outcome: {type: string, enum: [succeeded, failed, cancelled, timed_out, unavailable]}
        inputTokens: {type: integer, format: int64}
        outputTokens: {type: integer, format: int64}
        estimated: {type: boolean}
        cost: {type: number, description: "Of its calls through the model router."}
        caller: {$ref: '#/components/schemas/RunCaller'}
    RunCaller:
      type: object
      required: [kind, id]
      properties:
        kind: {type: string, enum: [key, user, serviceAccount, token]}
        id: {type: string}
        name: {type: string, description: "A key's subject with `keys.manage`, or a member's with `users.read`."}
    KeyUsage:
      type: object
      required: [accessId, runs, calls, inputTokens, outputTokens, totalTokens, cost]
      properties:
        accessId: {type: string}
        name: {type: string, description: "The key's subject. Shown with `keys.manage`."}
        agentId: {type: string, description: "Only for an agent's key."}
        runs: {type: integer, format: int64}
        calls: {type: integer, format: int64}
        inputTokens: {type: integer, format: int64}
        outputTokens: {type: integer, format: int64}
        totalTokens: {type: integer, format: int64}
        cost: {type: number}
    UserUsage:
      type: object
      description: Calls with the user's tokens and keys. A member's name and address are shown with `users.read`.
      required: [userId, totalTokens, cost]
      properties:
        userId: {type: string, format: uuid}
        name: {type: string}
        email: {type: string}
        totalTokens: {type: integer, format: int64}
        cost: {type: number}
    Stalled:
      type: object
      required: [kind, id, reason, message]
      properties:
        kind: {type: string, enum: [tenant, modelProvider, agent]}
        id: {type: string}
        tenant: {type: string, description: "Absent for a model provider of the platform."}
        reason: {type: string}
        message: {type: string}
    PlatformModelProvider:
      type: object
      required: [id, type, baseUrl, priority, limits, models, suspended, ready, unlistedModels, missingModels,
        createdAt]
      properties:
        id: {type: string}
        type: {$ref: '#/components/schemas/ModelProviderType'}
        displayName: {type: string}
        description: {type: string}
        baseUrl: {type: string}
        priority: {type: integer}
        limits: {$ref: '#/components/schemas/ModelProviderLimits'}
        models: {type: array, items: {$ref: '#/components/schemas/ProviderModel'}}
        suspended: {type: boolean}
        ready: {type: boolean, description: "Whether it is neither suspended nor stalled."}
        healthy: {type: boolean, description: "Absent until it has been checked."}
        stalled: {$ref: '#/components/schemas/Stall'}
        lastCheck: {$ref: '#/components/schemas/TimedCheck'}
        unlistedModels: {type: array, items: {type: string}}
        missingModels: {type: array, items: {type: string}}
        createdAt: {type: string, format: date-time}
    TimedCheck:
      type: object
      required: [healthy, latencyMs, score]
      properties:
        healthy: {type: boolean}
        problem: {type: string}
        latencyMs: {type: integer, format: int64}
        score: {type: number}
        at: {type: string, format: date-time}
    PlatformUsage:
      type: object
      required: [month, runs, inputTokens, outputTokens, totalTokens, calls, estimatedCalls, cost, saved, days,
        models, totalModels]
      properties:
        month: {type: string}
        runs: {type: integer, format: int64}
        inputTokens: {type: integer, format: int64}
        outputTokens: {type: integer, format: int64}
        totalTokens: {type: integer, format: int64}
        calls: {type: integer, format: int64}
        estimatedCalls: {type: integer, format: int64}
        cost: {type: number}
        saved: {type: number}
        days: {type: array, items: {$ref: '#/components/schemas/DayUsage'}}
        models: {type: array, items: {$ref: '#/components/schemas/ModelUsage'}}
        totalModels: {type: integer, format: int64}
  responses:
    BadRequest:
      description: >-
        The body or the query is malformed, or breaks a rule that no schema can state, such as that its plan exists or
        its expiry is in the future. `details` names the field and the reason.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [VALIDATION_ERROR]
    Unauthorized:
      description: There is no token, or it is not accepted.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [UNAUTHORIZED, MFA_REQUIRED]
    Suspended:
      description: The caller's tenant, the one that it acts as, or one above is blocked or suspended.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [TENANT_SUSPENDED]
    Forbidden:
      description: The caller lacks the permission, or asks for more than it may give.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [FORBIDDEN, MFA_ENROLLMENT_REQUIRED]
    NotFound:
      description: It does not exist, is deleted, or is out of the caller's reach.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [NOT_FOUND, ORG_NOT_FOUND, AGENT_NOT_FOUND]
    OrganizationConflict:
      description: The organization's state, or the platform's, does not allow it.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [ORG_SLUG_CONFLICT, ORG_LIMIT_REACHED, ORG_ALREADY_DELETED, ORG_HAS_ACTIVE_AGENTS,
                      ALREADY_MEMBER, DELETION_REFUSED, MANAGED_BY_GITOPS]
    Conflict:
      description: The tenant's state, or the platform's, does not allow it.
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [TENANT_EXISTS, TENANT_ALREADY_DELETED, TENANT_NOT_DELETED, NOT_RESTORABLE, DELETION_REFUSED,
                      PROJECT_EXISTS, PROJECT_IN_USE, LIMIT_REACHED, ORG_LIMIT_REACHED, MANAGED_BY_GITOPS,
                      MODEL_PROVIDER_EXISTS, MANAGED_BY_ADMINISTRATOR, CONFLICT]
    TooManyRequests:
      description: The caller has sent too many requests in a minute, or at once.
      headers:
        Retry-After: {$ref: '#/components/headers/Retry-After'}
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [RATE_LIMIT_EXCEEDED]
    Failure:
      description: >-
        The body is over 1 MiB (413) or too slow (408), the request line or headers are too long (414, 431), something
        behind the API is down (503), or it has a bug (500).
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Error'
              - properties:
                  code:
                    type: string
                    enum: [PAYLOAD_TOO_LARGE, REQUEST_TIMEOUT, URI_TOO_LONG, HEADERS_TOO_LARGE, SERVICE_UNAVAILABLE,
                      INTERNAL_ERROR]
