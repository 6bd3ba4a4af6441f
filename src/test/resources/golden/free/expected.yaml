---
# Tenant acme
apiVersion: v1
kind: Namespace
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    pod-security.kubernetes.io/enforce: restricted
    pod-security.kubernetes.io/enforce-version: latest
    tenure.dev/tenant: acme
  name: ten-acme
---
# Tenant acme
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: acme
  name: deny-all
  namespace: ten-acme
spec:
  podSelector: {}
  policyTypes:
  - Ingress
  - Egress
---
# Tenant acme
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: acme
  name: allow-runtimes
  namespace: ten-acme
spec:
  egress:
  - ports:
    - port: 53
      protocol: UDP
    - port: 53
      protocol: TCP
    to:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: kube-system
      podSelector:
        matchLabels:
          k8s-app: kube-dns
  - ports:
    - port: 8081
      protocol: TCP
    to:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: tenure-system
      podSelector:
        matchLabels:
          app.kubernetes.io/component: gateway
          app.kubernetes.io/name: tenure
  ingress:
  - from:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: tenure-system
      podSelector:
        matchLabels:
          app.kubernetes.io/component: gateway
          app.kubernetes.io/name: tenure
    ports:
    - port: 7860
      protocol: TCP
  podSelector:
    matchLabels:
      app.kubernetes.io/component: runtime
  policyTypes:
  - Ingress
  - Egress
---
# Tenant acme
apiVersion: v1
kind: ResourceQuota
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: acme
  name: tenure
  namespace: ten-acme
spec:
  hard:
    configmaps: "10"
    limits.cpu: "4"
    limits.ephemeral-storage: "4Gi"
    limits.memory: "4Gi"
    persistentvolumeclaims: "2"
    pods: "2"
    requests.cpu: "1"
    requests.ephemeral-storage: "1Gi"
    requests.memory: "3Gi"
    requests.storage: "10Gi"
    secrets: "120"
    services: "2"
    services.loadbalancers: "0"
    services.nodeports: "0"
---
# Tenant acme
apiVersion: v1
kind: LimitRange
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: acme
  name: tenure
  namespace: ten-acme
spec:
  limits:
  - default:
      cpu: "500m"
      ephemeral-storage: "512Mi"
      memory: "512Mi"
    defaultRequest:
      cpu: "100m"
      ephemeral-storage: "64Mi"
      memory: "128Mi"
    type: Container
---
# Tenant acme
apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: acme
  name: tenant
  namespace: ten-acme
automountServiceAccountToken: false
---
# Tenant acme
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: acme
  name: tenure-secret-access
  namespace: ten-acme
roleRef:
  kind: ClusterRole
  apiGroup: rbac.authorization.k8s.io
  name: tenure-secret-access
subjects:
- kind: ServiceAccount
  name: tenure-operator
  namespace: tenure-system
# AgentInstance acme-echo has no objects: it is the flow fadf33eb-e8b5-8449-91df-7911d494d1bc in the shared runtime
