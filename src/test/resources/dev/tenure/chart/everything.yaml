# Every option of the chart that renders something.
image:
  registry: mirror.example
  digest: sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef
  pullSecrets: [mirror]
secrets:
  databaseUrl: {name: tenure-db-app, key: uri}
  databaseCa: {name: tenure-db-ca}
  modelProviderCa: {name: models-ca, key: root.pem}
plans:
  pro:
    limits: {maxAgents: 2000, maxTokensPerMonth: 5000000000}
    quota: {configmaps: null}
    customProviders: true
  standard: {remove: true}
runtimes:
  pullSecrets: [mirror]
  serviceAccountAnnotations: {example.com/role: "tenant-{tenant}", example.com/scopes: "read,write"}
network:
  dnsPeers: [kube-system/k8s-app=kube-dns, 169.254.20.10/32]
  dnsPorts: [53, 5353]
  systemPeers: [probes/app.kubernetes.io/name=prober;tier=a]
  closedRanges: [203.0.113.0/24, "2001:db8::/32"]
  gatewayPeers: [ingress]
  apiPeers: [portal]
  egress:
    - to: [{ipBlock: {cidr: 10.0.0.0/24}}]
operator:
  extraEnv: [{name: TENURE_RESYNC, value: 1m}]
  extraVolumes: [{name: ca, secret: {secretName: tenure-db-ca}}]
  extraVolumeMounts: [{name: ca, mountPath: /etc/tenure/ca}]
  podLabels: {team: platform}
  podAnnotations: {example.com/note: operator}
  nodeSelector: {pool: system}
  tolerations: [{key: system, operator: Exists}]
gateway:
  origins: ["https://shop.example", "https://bank.example"]
  publicUrl: https://agents.example
  shutdownGraceSeconds: 120
  maxSharedRunsPerTree: 200
  modelTimeout: 3m
  modelIdleTimeout: 20s
  customProviderRanges: [10.3.0.0/24]
  service: {type: LoadBalancer, annotations: {example.com/internal: "true"}}
  ingress: {enabled: true, className: edge, host: agents.example, tlsSecret: agents-tls}
  httpRoute: {enabled: true, parentRefs: [{name: edge, namespace: ingress}], hostnames: [agents.example]}
  autoscaling: {enabled: true}
  podAnnotations: {example.com/note: gateway}
  topologySpreadConstraints: [{topologyKey: rack, maxSkew: 1, whenUnsatisfiable: DoNotSchedule}]
api:
  enabled: true
  token: {issuer: "https://login.example/realms/platform", permissionClaims: [scp, realm_access.roles], tenantClaim: tid}
  maxRetainedAgents: 1000000
  multiTenancy: false
  proxies: 1
  origins: ["https://portal.example"]
  ingress: {enabled: true, host: admin.example}
  httpRoute: {enabled: true, parentRefs: [{name: edge, namespace: ingress}]}
sharedRuntime:
  replicas: 2
  externalDatabase: {enabled: true, peers: [databases]}
  extraComponents: [GroqModel, Read File]
  egress: [{namespace: models, ports: [8000]}, {cidr: 10.2.0.0/24}]
  affinity:
    nodeAffinity:
      requiredDuringSchedulingIgnoredDuringExecution:
        nodeSelectorTerms: [{matchExpressions: [{key: pool, operator: In, values: [flows]}]}]
monitoring:
  serviceMonitor: {enabled: true, labels: {release: prometheus}}
  alerts: {enabled: true, labels: {release: prometheus}}
  dashboard: {enabled: true}
