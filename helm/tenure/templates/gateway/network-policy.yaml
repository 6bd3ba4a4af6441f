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
  egress: {{- include "tenure.serverEgress" . | nindent 4 }}
{{- end }}
