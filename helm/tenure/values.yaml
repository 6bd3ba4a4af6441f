# A peer is a CIDR, a namespace, or namespace/label=value;label=value.

image:
  # Goes before the repository of both this image and runtimes.image, for a mirror.
  registry: ""
  repository: tenure/tenure
  # The chart's appVersion when empty.
  tag: ""
  digest: ""
  pullPolicy: IfNotPresent
  # Names of Secrets in the release's namespace.
  pullSecrets: []

# The chart makes no Secret. `tenure secret` prints one with these keys. An empty name below means secrets.name.
secrets:
  name: tenure
  databaseUrl: {name: "", key: databaseUrl}
  masterKey: {name: "", key: masterKey}
  sharedRuntimeApiKey: {name: "", key: sharedRuntimeApiKey}
  sharedRuntimeSecretKey: {name: "", key: sharedRuntimeSecretKey}
  sharedRuntimePassword: {name: "", key: sharedRuntimePassword}
  # These two may be absent.
  previousMasterKeys: {name: "", key: previousMasterKeys}
  redisUrl: {name: "", key: redisUrl}
  # Read only with sharedRuntime.externalDatabase.enabled.
  sharedRuntimeDatabaseUrl: {name: "", key: sharedRuntimeDatabaseUrl}
  # The certificate of the authority that signed the registry's, in PEM. Here an empty name means that there is none.
  databaseCa: {name: "", key: ca.crt}
  # The same for authorities that signed model providers' certificates. The gateway trusts them beside the public ones.
  modelProviderCa: {name: "", key: ca.crt}

# Changes to the built-in plans, and new ones: pro: {limits: {maxAgents: 2000}}
plans: {}

flowCatalogue:
  namespace: tenure-flows
  createNamespace: true

log:
  level: INFO
  json: true

podSecurity:
  # For OpenShift, which assigns user and group ids: no pod names its own, dedicated runtimes included.
  assignedUserIds: false

# Every LangFlow, shared or dedicated.
runtimes:
  image:
    repository: langflowai/langflow
    tag: 1.13.0
    digest: ""
  # Names of Secrets that you put into each dedicated runtime's namespace.
  pullSecrets: []
  # For tenants' and dedicated runtimes' ServiceAccounts. Values may hold {tenant} and {namespace}.
  serviceAccountAnnotations: {}

network:
  # Policies for the chart's own pods. Tenants' namespaces always get theirs.
  policies: true
  dnsPeers: [kube-system/k8s-app=kube-dns]
  # The ports that the DNS pods listen on, which may differ from their Service's.
  dnsPorts: [53]
  # Who may call runtimes, beside Tenure.
  systemPeers: []
  # CIDRs that are closed to runtimes and to tenants' own model providers, beside the private and link-local ranges.
  closedRanges: []
  # Who may read metrics, which name tenants and agents.
  metricsPeers: [monitoring]
  # Who may call the gateway, and who the admin API. Empty means anyone.
  gatewayPeers: []
  apiPeers: []
  # NetworkPolicy egress rules for the API server, PostgreSQL, Redis, the issuer and model providers.
  # Empty leaves Tenure's roles open.
  egress: []

operator:
  replicas: 2
  leaseDuration: 15s
  resync: 4m
  maxTenants: 10000
  databaseConnections: 10
  javaOptions: -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:+ExitOnOutOfMemoryError
  resources:
    requests: {cpu: 200m, memory: 512Mi}
    limits: {memory: 1Gi}
  # An entry replaces the chart's own of the same name.
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podLabels: {}
  podAnnotations: {}
  priorityClassName: ""
  nodeSelector: {}
  tolerations: []
  affinity: {}
  # Empty prefers other nodes and zones.
  topologySpreadConstraints: []

gateway:
  # Without a redisUrl, each replica counts rate limits on its own.
  replicas: 2
  # Where callers reach the gateway, such as https://agents.example. MCP clients read it to sign their users in.
  publicUrl: ""
  # Origins whose pages may call every tenant's agents.
  origins: []
  maxBodyBytes: 31457280
  maxSharedRuns: 16
  # Of a topmost tenant and its descendants together. Unset, it is 64, or maxSharedRuns if that is higher.
  maxSharedRunsPerTree: null
  maxDedicatedRuns: 256
  runTimeout: 5m
  runIdleTimeout: 2m
  # How long a model provider may take over one call, and how long its stream may bring no content.
  modelTimeout: 10m
  modelIdleTimeout: 60s
  # CIDRs in which tenants' own model providers may be, beside public addresses.
  customProviderRanges: []
  # How long open runs may go on once a pod is told to stop.
  shutdownGraceSeconds: 30
  databaseConnections: 10
  javaOptions: -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:+ExitOnOutOfMemoryError
  resources:
    requests: {cpu: 500m, memory: 512Mi}
    limits: {memory: 1Gi}
  service:
    type: ClusterIP
    port: 80
    annotations: {}
  ingress:
    enabled: false
    className: ""
    annotations: {}
    host: ""
    tlsSecret: ""
  httpRoute:
    enabled: false
    parentRefs: []
    hostnames: []
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 10
    targetCPUUtilization: 70
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podLabels: {}
  podAnnotations: {}
  priorityClassName: ""
  nodeSelector: {}
  tolerations: []
  affinity: {}
  topologySpreadConstraints: []

api:
  enabled: false
  # The gateway accepts these tokens too, with multiTenancy and defaultTenant, even if the API is not enabled.
  # Without signIn, one of issuer and publicKey is needed.
  # With both, the key checks the signature and the issuer is only compared.
  token:
    issuer: ""
    audience: tenure
    publicKey: ""
    # Each is a claim's exact name, or a path with dots such as realm_access.roles.
    permissionClaims: [scope, scp, roles]
    tenantClaim: tenant_id
  # Tenure's own accounts and tokens. With api.enabled false, this only makes the gateway accept those tokens.
  signIn:
    enabled: false
    # Where browsers reach the API, such as https://api.example.com.
    url: ""
    # Where the pages are that links in mail open. Empty means /console under url.
    pagesUrl: ""
    # invite or open. Open needs both caps, which all tenants of sign-up share.
    signUp: invite
    maxTenants: null
    maxSpendPerMonth: null
    # `tenure secret --sign-in` prints it, with signingKey and sealingKey. It may also have previousSealingKeys.
    secretName: tenure-sign-in
    mail:
      from: ""
      # An empty name means secretName.
      smtpUrl: {name: "", key: smtpUrl}
      # The authority that signed the mail server's certificate, in PEM. Here an empty name means that there is none.
      ca: {name: "", key: ca.crt}
    identityProviders:
      # {name: google, displayName: Google, issuer: https://..., clientId: ..., clientSecret: {name: "", key: google}}
      oidc: []
      ethereum: false
    # NetworkPolicy egress rules for the mail server and identity providers. Only the API gets them, beside network.egress.
    egress: []
  # The console at /console/. It needs signIn, or else token.issuer and a clientId.
  console:
    enabled: false
    # Where browsers reach it. The gateway allows this origin. Empty means /console under signIn.url, or on the API's host.
    url: ""
    # Where browsers reach the gateway. Empty means gateway.publicUrl, or the gateway's host.
    gatewayUrl: ""
    # Without signIn: a public client of token.issuer with PKCE, whose redirect URI is /console/callback.
    clientId: ""
    scope: openid profile email
  replicas: 2
  # With false, every caller belongs to defaultTenant.
  multiTenancy: true
  defaultTenant: system
  maxDescendants: 100
  # How many deleted agents may still have their data kept before the API refuses new agents.
  maxRetainedAgents: 1000
  # Of one caller.
  requestsPerMinute: 600
  # How many proxies in front add to X-Forwarded-For. The audit log has the address that the first of them saw.
  proxies: 0
  # Origins whose pages may call it.
  origins: []
  # Swagger UI at /q/swagger-ui.
  browser: false
  # Lets tenants whose plan has customProviders manage their own model providers. The API may then create their Secrets.
  customProviders: false
  databaseConnections: 10
  javaOptions: -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:+ExitOnOutOfMemoryError
  resources:
    requests: {cpu: 200m, memory: 512Mi}
    limits: {memory: 1Gi}
  service:
    type: ClusterIP
    port: 80
    annotations: {}
  ingress:
    enabled: false
    className: ""
    annotations: {}
    host: ""
    tlsSecret: ""
  httpRoute:
    enabled: false
    parentRefs: []
    hostnames: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podLabels: {}
  podAnnotations: {}
  priorityClassName: ""
  nodeSelector: {}
  tolerations: []
  affinity: {}
  topologySpreadConstraints: []

sharedRuntime:
  # Without it, shared agents stall.
  enabled: true
  # More than one needs the external database.
  replicas: 1
  volume:
    size: 10Gi
    storageClass: ""
    existingClaim: ""
  # PostgreSQL in place of SQLite on the volume. Not the registry's database.
  externalDatabase:
    enabled: false
    peers: []
    port: 5432
  internetEgress: true
  # Private services that flows may call, as in a Tenant: {namespace: models, ports: [8000]} or {cidr: 10.2.0.0/24}
  egress: []
  # Component types that shared flows may use beside the reviewed ones. Each runs next to every tenant's keys.
  extraComponents: []
  runtimeClassName: ""
  resources:
    requests: {cpu: 500m, memory: 2Gi, ephemeral-storage: 512Mi}
    limits: {memory: 4Gi, ephemeral-storage: 4Gi}
  # Keep model keys out of it: every tenant's flows run in this process.
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podLabels: {}
  podAnnotations: {}
  priorityClassName: ""
  nodeSelector: {}
  tolerations: []
  affinity: {}
  topologySpreadConstraints: []

monitoring:
  # The first two need the Prometheus Operator's CRDs.
  serviceMonitor:
    enabled: false
    interval: 30s
    labels: {}
  alerts:
    enabled: false
    labels: {}
  # A ConfigMap for Grafana's sidecar.
  dashboard:
    enabled: false
    labels: {grafana_dashboard: "1"}
