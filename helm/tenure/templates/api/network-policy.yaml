{{- if and (.Values.api).enabled .Values.network.policies }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "tenure.metadata" (list . "tenure-api" "api") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "tenure.selector" "api" | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    {{- include "tenure.callersRule" .Values.network.apiPeers | nindent 4 }}
    {{- include "tenure.managementRule" . | nindent 4 }}
  egress:
    {{- with .Values.network.egress }}
    {{- include "tenure.dnsRule" $ | nindent 4 }}
    {{- toYaml . | nindent 4 }}
    {{- if ($.Values.api.signIn).enabled }}
    {{- with $.Values.api.signIn.egress }}{{ toYaml . | nindent 4 }}{{ end }}
    {{- end }}
    {{- else }}
    - {}
    {{- end }}
{{- end }}
