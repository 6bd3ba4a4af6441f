# The kinds are cluster-scoped, so these reach only those who hold view, edit or admin by a ClusterRoleBinding.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: tenure-view
  labels:
    {{- include "tenure.labels" (list . "user-role") | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - apiGroups: [tenure.dev]
    resources: [tenants, agentinstances, modelproviders]
    verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: tenure-edit
  labels:
    {{- include "tenure.labels" (list . "user-role") | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
rules:
  - apiGroups: [tenure.dev]
    resources: [tenants, agentinstances, modelproviders]
    verbs: [get, list, watch, create, update, patch, delete]
