{{- /* Kept, as the RoleBindings in tenants' namespaces outlive an uninstall. */ -}}
# Bound to a tenant's owners in its namespaces. It starts no pod, enters none, and changes no fence.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: tenure-tenant-owner
  {{- include "tenure.foundation" (list . "tenant-role") | nindent 2 }}
rules:
  - apiGroups: [""]
    resources: [pods, services, persistentvolumeclaims, events, resourcequotas, limitranges]
    verbs: [get, list, watch]
  - apiGroups: [""]
    resources: [pods/log]
    verbs: [get]
  - apiGroups: [apps]
    resources: [deployments, replicasets]
    verbs: [get, list, watch]
  - apiGroups: [autoscaling]
    resources: [horizontalpodautoscalers]
    verbs: [get, list, watch]
  - apiGroups: [policy]
    resources: [poddisruptionbudgets]
    verbs: [get, list, watch]
  - apiGroups: [networking.k8s.io]
    resources: [networkpolicies]
    verbs: [get, list, watch]
  - apiGroups: [events.k8s.io]
    resources: [events]
    verbs: [get, list, watch]
  # The policy tenure-reserved-secrets narrows the writes.
  - apiGroups: [""]
    resources: [secrets]
    verbs: [get, list, watch, create, update, patch, delete]
---
# Bound to the operator in each tenant's namespaces, so that it needs no right to the Secrets of the whole cluster.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: tenure-secret-access
  {{- include "tenure.foundation" (list . "tenant-role") | nindent 2 }}
rules:
  - apiGroups: [""]
    resources: [secrets]
    verbs: [get, list, create, patch, delete]
