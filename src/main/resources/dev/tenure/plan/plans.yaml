# The built-in plans, in the format of a site's catalogue.
plans:
  # A shared plan runs no pods in the tenant's namespace; what it needs there is a Secret for each agent.
  free:
    tenancy: shared
    limits: {maxAgents: 100, maxTokensPerMonth: 1000000, maxSpendPerMonth: 5, maxUsers: 10, maxGroups: 5}
    agentRates: {requestsPerMinute: 60, tokensPerMinute: 100000}
    internetEgress: false
    quota:
      requests.cpu: 1
      requests.memory: 3Gi
      requests.ephemeral-storage: 1Gi
      requests.storage: 10Gi
      limits.cpu: 4
      limits.memory: 4Gi
      limits.ephemeral-storage: 4Gi
      pods: 2
      services: 2
      persistentvolumeclaims: 2
      secrets: 120
      configmaps: 10
    containerDefaults:
      requests: {cpu: 100m, memory: 128Mi, ephemeral-storage: 64Mi}
      limits: {cpu: 500m, memory: 512Mi, ephemeral-storage: 512Mi}
    runtime:
      resources:
        requests: {cpu: 500m, memory: 1536Mi, ephemeral-storage: 512Mi}
        limits: {cpu: 2, memory: 2Gi, ephemeral-storage: 2Gi}
      volumeSize: 5Gi

  standard:
    extends: free
    limits: {maxAgents: 250, maxTokensPerMonth: 10000000, maxUsers: 25, maxGroups: 10}
    quota: {secrets: 300}

  pro:
    extends: free
    limits: {maxAgents: 1000, maxTokensPerMonth: 100000000, maxUsers: 100, maxGroups: 50}
    auditExport: true
    quota: {secrets: 1200}

  # Room for 50 agents, and for 14 more pods while they scale or roll out.
  enterprise:
    extends: free
    tenancy: dedicated
    limits: {maxAgents: unlimited, maxTokensPerMonth: unlimited, maxUsers: unlimited, maxGroups: unlimited}
    auditExport: true
    customProviders: true
    internetEgress: true
    quota:
      requests.cpu: 32
      requests.memory: 96Gi
      requests.ephemeral-storage: 32Gi
      requests.storage: 250Gi
      limits.cpu: 128
      limits.memory: 128Gi
      limits.ephemeral-storage: 128Gi
      pods: 64
      services: 50
      persistentvolumeclaims: 50
      secrets: 250
      configmaps: 150

  # Each namespace holds one agent: room for six replicas, and for two more while they roll out.
  isolated:
    extends: enterprise
    namespacePerAgent: true
    limits: {maxAgents: 50}
    quota:
      requests.cpu: 4
      requests.memory: 12Gi
      requests.ephemeral-storage: 4Gi
      requests.storage: 20Gi
      limits.cpu: 16
      limits.memory: 16Gi
      limits.ephemeral-storage: 16Gi
      pods: 8
      services: 2
      persistentvolumeclaims: 2
      secrets: 120
      configmaps: 10
