{{/* Each value has a default here, as an upgrade with --reuse-values brings none. */}}
{{- define "tenure.consoleEnv" -}}
- {name: TENURE_API_CONSOLE, value: "true"}
- {name: TENURE_API_CONSOLE_GATEWAY_URL, value: {{ include "tenure.consoleGatewayUrl" . | quote }}}
- {name: TENURE_API_CONSOLE_CLIENT_ID, value: {{ .Values.api.console.clientId | default "" | quote }}}
- {name: TENURE_API_CONSOLE_SCOPE, value: {{ .Values.api.console.scope | default "" | quote }}}
{{- end }}

{{/* The address of a role's Ingress, or else of its HTTPRoute, or nothing. Takes the role's values. */}}
{{- define "tenure.entranceUrl" -}}
{{- $hostname := .httpRoute.hostnames | default list | first | default "*" -}}
{{- if and .ingress.enabled (not (hasPrefix "*" .ingress.host)) -}}
http{{ if .ingress.tlsSecret }}s{{ end }}://{{ .ingress.host }}
{{- else if and .httpRoute.enabled (not (hasPrefix "*" $hostname)) -}}
https://{{ $hostname }}
{{- end }}
{{- end }}

{{/* Where browsers reach the console, or nothing if that is not known. */}}
{{- define "tenure.consoleUrl" -}}
{{- $signIn := .Values.api.signIn | default dict -}}
{{- $api := and $signIn.enabled $signIn.url | default (include "tenure.entranceUrl" .Values.api) -}}
{{- .Values.api.console.url | default (and $api (printf "%s/console" (trimSuffix "/" $api))) | trimSuffix "/" -}}
{{- end }}

{{- define "tenure.consoleOrigin" -}}
{{- include "tenure.consoleUrl" . | regexFind `^https?://[^/]+` | lower -}}
{{- end }}

{{- define "tenure.consoleGatewayUrl" -}}
{{- .Values.api.console.gatewayUrl | default .Values.gateway.publicUrl | default (include "tenure.entranceUrl" .Values.gateway) -}}
{{- end }}

{{/* Stops an installation whose console could not work. It renders nothing. */}}
{{- define "tenure.consoleChecks" -}}
{{- $api := .Values.api -}}
{{- if not ($api.signIn).enabled }}
  {{- if not (and $api.console.clientId $api.token.issuer) }}
    {{- fail "api.console.enabled: nobody could sign in; set api.signIn.enabled, or both api.token.issuer and api.console.clientId" }}
  {{- end }}
  {{- include "tenure.requireSecureUrl" (list "api.token.issuer" $api.token.issuer) }}
{{- end }}
{{- if and (include "tenure.consoleGatewayUrl" .) (not (include "tenure.consoleUrl" .)) }}
  {{- fail "api.console.url: give the console's address, such as https://api.example.com/console, so that the gateway can allow its origin" }}
{{- end }}
{{- end }}
