{{- if .Values.network.policies }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "tenure.metadata" (list . "tenure-gateway" "gateway") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "tenure.selector" "gateway" | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    {{- include "tenure.callersRule" .Values.network.gatewayPeers | nindent 4 }}
    {{- include "tenure.managementRule" . | nindent 4 }}
    - ports: [{protocol: TCP, port: 8081}]
      from:
        {{- include "tenure.ownPeers" (list "gateway" "shared-runtime") | trim | nindent 8 }}
        - namespaceSelector:
            matchExpressions: [{key: tenure.dev/tenant, operator: Exists}]
          podSelector:
            matchLabels: {app.kubernetes.io/component: runtime}
  egress:
    {{- include "tenure.serverEgress" . | nindent 4 }}
    {{- if .Values.network.egress }}
    {{- include "tenure.modelPortRule" . | nindent 4 }}
    {{- end }}
{{- end }}
