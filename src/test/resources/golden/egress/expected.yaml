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
  - ports:
    - port: 5432
      protocol: TCP
    to:
    - ipBlock:
        cidr: "10.20.0.0/16"
  - to:
    - ipBlock:
        cidr: "fd00:20::/64"
  - ports:
    - port: 6333
      protocol: TCP
    - port: 6334
      protocol: TCP
    to:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: qdrant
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
    configmaps: "150"
    limits.cpu: "128"
    limits.ephemeral-storage: "128Gi"
    limits.memory: "128Gi"
    persistentvolumeclaims: "50"
    pods: "64"
    requests.cpu: "32"
    requests.ephemeral-storage: "32Gi"
    requests.memory: "96Gi"
    requests.storage: "250Gi"
    secrets: "250"
    services: "50"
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
