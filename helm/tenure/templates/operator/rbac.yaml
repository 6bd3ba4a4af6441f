{{ include "tenure.serviceAccount" (list . "tenure-operator" "operator") }}
---
# Nothing on Secrets: that comes from RoleBindings in the flow catalogue and in each tenant's namespace. The admission
# policy tenure-operator narrows every write here.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: tenure-operator
  labels: {{- include "tenure.labels" (list . "operator") | nindent 4 }}
rules:
  - apiGroups: [tenure.dev]
    resources: [tenants, agentinstances]
    verbs: [get, list, watch, patch]
  # A tenant with deletionPolicy: Delete takes its own providers with it.
  - apiGroups: [tenure.dev]
    resources: [modelproviders]
    verbs: [get, list, watch, patch, delete]
  # The policy tenure-reserved-secrets knows the operator by its right to update a status.
  - apiGroups: [tenure.dev]
    resources: [tenants/status, agentinstances/status, modelproviders/status]
    verbs: [update, patch]
  - apiGroups: [apiextensions.k8s.io]
    resources: [customresourcedefinitions]
    resourceNames: [tenants.tenure.dev, agentinstances.tenure.dev, modelproviders.tenure.dev]
    verbs: [get]
  - apiGroups: [""]
    resources: [pods]
    verbs: [list, watch]
  - apiGroups: [""]
    resources: [namespaces, resourcequotas, limitranges, serviceaccounts, configmaps, persistentvolumeclaims, services]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [apps]
    resources: [deployments]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [autoscaling]
    resources: [horizontalpodautoscalers]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [policy]
    resources: [poddisruptionbudgets]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [networking.k8s.io]
    resources: [networkpolicies]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [rbac.authorization.k8s.io]
    resources: [rolebindings]
    verbs: [get, list, watch, create, patch, delete]
  - apiGroups: [rbac.authorization.k8s.io]
    resources: [clusterroles]
    resourceNames: [tenure-secret-access, tenure-tenant-owner]
    verbs: [bind]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: tenure-operator
  labels: {{- include "tenure.labels" (list . "operator") | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: tenure-operator}
subjects: [{kind: ServiceAccount, name: tenure-operator, namespace: {{ quote .Release.Namespace }}}]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata: {{- include "tenure.metadata" (list . "tenure-operator" "operator") | nindent 2 }}
rules:
  # RBAC cannot limit a create by name.
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [create]
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    resourceNames: [tenure-operator]
    verbs: [get, update, patch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {{- include "tenure.metadata" (list . "tenure-operator" "operator") | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: tenure-operator}
subjects: [{kind: ServiceAccount, name: tenure-operator, namespace: {{ quote .Release.Namespace }}}]
---
# The keys of the platform's model providers.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: tenure-operator-model-keys
  namespace: {{ quote .Values.flowCatalogue.namespace }}
  labels: {{- include "tenure.labels" (list . "operator") | nindent 4 }}
rules:
  - apiGroups: [""]
    resources: [secrets]
    verbs: [get]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: tenure-operator-model-keys
  namespace: {{ quote .Values.flowCatalogue.namespace }}
  labels: {{- include "tenure.labels" (list . "operator") | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: tenure-operator-model-keys}
subjects: [{kind: ServiceAccount, name: tenure-operator, namespace: {{ quote .Release.Namespace }}}]
---
# Kubernetes keeps the Events of cluster-scoped objects in default.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: tenure-operator-events
  namespace: default
  labels: {{- include "tenure.labels" (list . "operator") | nindent 4 }}
rules:
  - apiGroups: [""]
    resources: [events]
    verbs: [create]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: tenure-operator-events
  namespace: default
  labels: {{- include "tenure.labels" (list . "operator") | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: tenure-operator-events}
subjects: [{kind: ServiceAccount, name: tenure-operator, namespace: {{ quote .Release.Namespace }}}]
