{{/* NetworkPolicy peers, from a list in the syntax of TENURE_DNS_PEERS. */}}
{{- define "tenure.peers" -}}
{{- range . }}
{{- $parts := splitn "/" 2 . }}
{{- if regexMatch "[.:]" $parts._0 }}
- ipBlock: {cidr: {{ quote . }}}
{{- else }}
- namespaceSelector:
    matchLabels: {kubernetes.io/metadata.name: {{ quote $parts._0 }}}
  {{- with $parts._1 }}
  podSelector:
    matchLabels:
      {{- range splitList ";" . }}
      {{- $label := splitn "=" 2 . }}
      {{ quote $label._0 }}: {{ quote $label._1 }}
      {{- end }}
  {{- end }}
{{- end }}
{{- end }}
{{- end }}

{{/* Peers for a list of the chart's own components. */}}
{{- define "tenure.ownPeers" -}}
{{- range . }}
- podSelector:
    matchLabels: {{- include "tenure.selector" . | nindent 6 }}
{{- end }}
{{- end }}

{{- define "tenure.dnsRule" -}}
- ports:
    {{- range .Values.network.dnsPorts | default (list 53) }}
    - {protocol: UDP, port: {{ int . }}}
    - {protocol: TCP, port: {{ int . }}}
    {{- end }}
  to: {{- include "tenure.peers" .Values.network.dnsPeers | trim | nindent 4 }}
{{- end }}

{{/* Takes a list of peers. With none, anyone may call. */}}
{{- define "tenure.callersRule" -}}
- ports: [{protocol: TCP, port: 8080}]
  {{- with . }}
  from:
    {{- include "tenure.ownPeers" (list "test") | trim | nindent 4 }}
    {{- include "tenure.peers" . | trim | nindent 4 }}
  {{- end }}
{{- end }}

{{- define "tenure.managementRule" -}}
- ports: [{protocol: TCP, port: 9000}]
  from:
    {{- include "tenure.ownPeers" (list "test") | trim | nindent 4 }}
    {{- include "tenure.peers" .Values.network.metricsPeers | trim | nindent 4 }}
{{- end }}

{{/* The chart cannot know where the API server, PostgreSQL and Redis are, so a role is open until it is told. */}}
{{- define "tenure.serverEgress" -}}
{{- with .Values.network.egress -}}
{{ include "tenure.dnsRule" $ }}
- ports: [{protocol: TCP, port: 7860}]
  to:
    {{- include "tenure.ownPeers" (list "shared-runtime") | trim | nindent 4 }}
    - namespaceSelector:
        matchExpressions: [{key: tenure.dev/tenant, operator: Exists}]
{{ toYaml . }}
{{- else -}}
- {}
{{- end }}
{{- end }}

{{/* The name by which runtimes reach the gateway's model port. Installation.java has it for dedicated runtimes. */}}
{{- define "tenure.modelHost" -}}
tenure-models.{{ .Release.Namespace }}.svc
{{- end }}

{{/* The egress rule to that port. */}}
{{- define "tenure.modelPortRule" -}}
- ports: [{protocol: TCP, port: 8081}]
  to:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: {{ quote .Release.Namespace }}}
      podSelector:
        matchLabels: {app.kubernetes.io/component: gateway, app.kubernetes.io/name: tenure}
{{- end }}
