{{- /* What the values schema cannot say, or not clearly. This file renders nothing. */ -}}
{{- range list .Release.Namespace .Values.flowCatalogue.namespace }}
  {{- if hasPrefix "ten-" . }}
    {{- fail (printf "namespace %s: names that start with ten- are for tenants; choose another" .) }}
  {{- end }}
{{- end }}
{{- with .Values.sharedRuntime }}
  {{- if and (gt (int .replicas) 1) (not .externalDatabase.enabled) }}
    {{- fail "sharedRuntime.replicas: SQLite takes one process; set sharedRuntime.externalDatabase.enabled" }}
  {{- end }}
  {{- if and .externalDatabase.enabled $.Values.network.policies (not .externalDatabase.peers) }}
    {{- fail "sharedRuntime.externalDatabase.peers: say where the database is, as a CIDR or a namespace" }}
  {{- end }}
{{- end }}
{{- range $name, $role := pick .Values "gateway" "api" }}
  {{- if and $role.ingress.enabled (not $role.ingress.host) }}
    {{- fail (printf "%s.ingress.host: name the host that callers use" $name) }}
  {{- end }}
  {{- if and $role.httpRoute.enabled (not $role.httpRoute.parentRefs) }}
    {{- fail (printf "%s.httpRoute.parentRefs: name the Gateway to attach to" $name) }}
  {{- end }}
{{- end }}
{{- if gt (int .Values.gateway.autoscaling.minReplicas) (int .Values.gateway.autoscaling.maxReplicas) }}
  {{- fail "gateway.autoscaling.minReplicas: must not be above maxReplicas" }}
{{- end }}
{{- if (.Values.api).enabled }}
  {{- if not (or .Values.api.token.issuer .Values.api.token.publicKey (.Values.api.signIn).enabled) }}
    {{- fail "api.token: name the issuer of callers' tokens, or give their publicKey, or set api.signIn.enabled" }}
  {{- end }}
  {{- if (.Values.api.signIn).enabled }}{{ include "tenure.signInChecks" . }}{{ end }}
  {{- if (.Values.api.console).enabled }}{{ include "tenure.consoleChecks" . }}{{ end }}
{{- end }}
{{- if and ((.Values.api).signIn).enabled (not .Values.api.multiTenancy) }}
  {{- fail "api.signIn.enabled: sign-in needs api.multiTenancy: true" }}
{{- end }}
