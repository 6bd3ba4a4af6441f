{{- if (.Values.api).enabled }}
{{ include "tenure.serviceAccount" (list . "tenure-api" "api") }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: tenure-api
  labels: {{- include "tenure.labels" (list . "api") | nindent 4 }}
rules:
  # Not update, which would exempt it from the policy tenure-reserved-secrets.
  - apiGroups: [tenure.dev]
    resources: [tenants, agentinstances]
    verbs: [get, list, create, patch, delete]
  {{- if .Values.api.customProviders }}
  # The policy tenure-api narrows these writes. Not patch on Secrets, which would answer with the data.
  - apiGroups: [tenure.dev]
    resources: [modelproviders]
    verbs: [get, list, create, patch, delete]
  - apiGroups: [""]
    resources: [secrets]
    verbs: [create, delete]
  {{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: tenure-api
  labels: {{- include "tenure.labels" (list . "api") | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: tenure-api}
subjects: [{kind: ServiceAccount, name: tenure-api, namespace: {{ quote .Release.Namespace }}}]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: tenure-api
  namespace: {{ quote .Values.flowCatalogue.namespace }}
  labels: {{- include "tenure.labels" (list . "api") | nindent 4 }}
rules:
  - apiGroups: [""]
    resources: [configmaps]
    verbs: [get, list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: tenure-api
  namespace: {{ quote .Values.flowCatalogue.namespace }}
  labels: {{- include "tenure.labels" (list . "api") | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: tenure-api}
subjects: [{kind: ServiceAccount, name: tenure-api, namespace: {{ quote .Release.Namespace }}}]
{{- end }}
