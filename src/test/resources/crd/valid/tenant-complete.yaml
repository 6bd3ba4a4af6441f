apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  displayName: "Ācme 株式会社 🚀"
  plan: enterprise
  role: provider
  parent: reseller-a
  domain: acme.example
  suspended: true
  projects: [{id: support, displayName: Support, externalIds: {waldurProjectUuid: "17"}}]
  owners:
    - {kind: Group, name: acme-ops}
    - {kind: User, name: "oidc:ops@acme.example"}
    - {kind: ServiceAccount, name: deployer, namespace: ci}
  limits: {maxAgents: 0, maxTokensPerMonth: 50000000, requestsPerMinute: 600, tokensPerMinute: 100000, maxBodyBytes: 1024}
  quota: {requests.cpu: 0.5, limits.cpu: 8, limits.memory: 32Gi, pods: "20"}
  egress:
    - {cidr: 10.20.0.0/16, ports: [5432]}
    - {cidr: 10.20.0.7/32}
    - {cidr: "fd00::/64"}
    - {cidr: 0.0.0.0/0, ports: [443]}
    - {namespace: qdrant, ports: [6333]}
  externalIds: {waldurCustomerUuid: "42"}
  auditRetentionDays: 3650
  deletionPolicy: Delete
  deletionProtection: true
  origins: ["https://shop.example", "http://localhost:5173", "http://[::1]:8080", "https://shop.example:80"]
