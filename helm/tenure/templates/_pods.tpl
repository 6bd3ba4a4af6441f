{{/* Takes (list $ image). */}}
{{- define "tenure.image" -}}
{{- $ := first . -}}
{{- $image := last . -}}
{{- with $.Values.image.registry }}{{ . }}/{{ end -}}
{{ $image.repository }}:{{ $image.tag | default $.Chart.AppVersion }}
{{- with $image.digest }}@{{ . }}{{ end -}}
{{- end }}

{{/* Takes (list $ variable entry-of-secrets). */}}
{{- define "tenure.secretEnv" -}}
{{- $secrets := (first .).Values.secrets -}}
{{- $entry := get $secrets (last .) -}}
- name: {{ index . 1 }}
  valueFrom:
    secretKeyRef:
      name: {{ $entry.name | default $secrets.name | quote }}
      key: {{ $entry.key | quote }}
      {{- if has (last .) (list "previousMasterKeys" "redisUrl") }}
      optional: true
      {{- end }}
{{- end }}

{{/*
Takes (list yaml extraEnv). Tenure refuses an empty variable, and server-side apply a name that comes twice, so the
chart's own entry goes if it is empty or extraEnv has its name.
*/}}
{{- define "tenure.env" -}}
{{- $replaced := dict -}}
{{- range last . }}{{ $_ := set $replaced .name true }}{{ end -}}
{{- $env := list -}}
{{- range fromYamlArray (first .) -}}
  {{- if and (or .value .valueFrom) (not (hasKey $replaced .name)) }}{{ $env = append $env . }}{{ end -}}
{{- end -}}
{{ concat $env (last .) | toYaml }}
{{- end }}

{{/* What the roles of `tenure serve` read. The API needs no key to secrets or runtimes. Takes (list $ role). */}}
{{- define "tenure.serverEnv" -}}
{{- $ := first . -}}
{{- $role := get $.Values (last .) -}}
- {name: JAVA_TOOL_OPTIONS, value: {{ quote $role.javaOptions }}}
- {name: TENURE_ROLES, value: {{ last . }}}
- {name: TENURE_LOG_LEVEL, value: {{ quote $.Values.log.level }}}
- {name: TENURE_LOG_JSON, value: {{ quote $.Values.log.json }}}
- {name: TENURE_DATABASE_CONNECTIONS, value: {{ int64 $role.databaseConnections | quote }}}
{{ include "tenure.secretEnv" (list $ "TENURE_DATABASE_URL" "databaseUrl") }}
{{- if ($.Values.secrets.databaseCa).name }}
- {name: TENURE_DATABASE_CA_FILE, value: /etc/tenure/database-ca/ca.crt}
{{- end }}
{{- if ne (last .) "api" }}
{{ include "tenure.secretEnv" (list $ "TENURE_MASTER_KEY" "masterKey") }}
{{ include "tenure.secretEnv" (list $ "TENURE_PREVIOUS_MASTER_KEYS" "previousMasterKeys") }}
{{- if $.Values.sharedRuntime.enabled }}
- {name: TENURE_SHARED_RUNTIME_URL, value: "http://tenure-runtime.{{ $.Release.Namespace }}.svc:7860"}
{{ include "tenure.secretEnv" (list $ "TENURE_SHARED_RUNTIME_API_KEY" "sharedRuntimeApiKey") }}
{{- end }}
{{- end }}
{{- end }}

{{/* The gateway and the API accept the same tokens. */}}
{{- define "tenure.tokenEnv" -}}
{{- with .Values.api -}}
- {name: TENURE_TOKEN_ISSUER, value: {{ quote .token.issuer }}}
- {name: TENURE_TOKEN_AUDIENCE, value: {{ quote .token.audience }}}
- {name: TENURE_TOKEN_PUBLIC_KEY, value: {{ quote .token.publicKey }}}
- {name: TENURE_TOKEN_PERMISSION_CLAIMS, value: {{ join "," .token.permissionClaims | quote }}}
- {name: TENURE_TOKEN_TENANT_CLAIM, value: {{ .token.tenantClaim | default "" | quote }}}
- {name: TENURE_MULTI_TENANCY, value: {{ quote .multiTenancy }}}
- {name: TENURE_DEFAULT_TENANT, value: {{ quote .defaultTenant }}}
{{- if (.signIn).enabled }}
- {name: TENURE_SIGN_IN, value: "true"}
{{- end }}
{{- end }}
{{- end }}

{{/* These two render nothing, or an entry on a new line at the depth of a Deployment's list. */}}
{{- define "tenure.databaseCaMount" -}}
{{- if (.Values.secrets.databaseCa).name }}
            - {name: tenure-database-ca, mountPath: /etc/tenure/database-ca, readOnly: true}
{{- end }}
{{- end }}

{{- define "tenure.databaseCaVolume" -}}
{{- $ca := .Values.secrets.databaseCa -}}
{{- if ($ca).name }}
        - name: tenure-database-ca
          secret:
            secretName: {{ quote $ca.name }}
            # The Secret may hold the authority's private key too.
            items: [{key: {{ $ca.key | default "ca.crt" | quote }}, path: ca.crt}]
{{- end }}
{{- end }}

{{/* The container of a role, less its ports, environment and mounts. Takes (list $ role). */}}
{{- define "tenure.serverContainer" -}}
{{- $ := first . -}}
name: {{ last . }}
image: {{ include "tenure.image" (list $ $.Values.image) | quote }}
imagePullPolicy: {{ $.Values.image.pullPolicy }}
args: [serve]
resources: {{- toYaml (get $.Values (last .)).resources | nindent 2 }}
# The startup probe asks for readiness, so that liveness does not count while caches fill.
startupProbe:
  httpGet: {path: /q/health/ready, port: management}
  periodSeconds: 1
  timeoutSeconds: 5
  failureThreshold: 600
readinessProbe:
  httpGet: {path: /q/health/ready, port: management}
  periodSeconds: 5
  timeoutSeconds: 5
livenessProbe:
  httpGet: {path: /q/health/live, port: management}
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 6
terminationMessagePolicy: FallbackToLogsOnError
{{ include "tenure.containerSecurity" . }}
{{- end }}

{{- define "tenure.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end }}

{{/* Takes (list $ user). */}}
{{- define "tenure.podBasics" -}}
# A Service named tenure or langflow would otherwise set TENURE_PORT or LANGFLOW_PORT.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  {{- if not ((first .).Values.podSecurity).assignedUserIds }}
  runAsUser: {{ last . }}
  runAsGroup: {{ last . }}
  fsGroup: {{ last . }}
  {{- end }}
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
{{- with (first .).Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
{{- end }}

{{/* Takes (list values-of-the-role component). */}}
{{- define "tenure.placement" -}}
{{- $role := first . -}}
{{- $component := last . -}}
topologySpreadConstraints:
  {{- with $role.topologySpreadConstraints }}
  {{- toYaml . | nindent 2 }}
  {{- else }}
  {{- range list "kubernetes.io/hostname" "topology.kubernetes.io/zone" }}
  - topologyKey: {{ . }}
    maxSkew: 1
    whenUnsatisfiable: ScheduleAnyway
    labelSelector:
      matchLabels: {{- include "tenure.selector" $component | nindent 8 }}
  {{- end }}
  {{- end }}
{{- range $field, $value := pick $role "priorityClassName" "runtimeClassName" "nodeSelector" "tolerations" "affinity" }}
{{- if $value }}
{{ dict $field $value | toYaml }}
{{- end }}
{{- end }}
{{- end }}

{{/* Takes (list $ name component). A pod that needs a token asks for it. */}}
{{- define "tenure.serviceAccount" -}}
apiVersion: v1
kind: ServiceAccount
metadata: {{- include "tenure.metadata" . | nindent 2 }}
automountServiceAccountToken: false
{{- end }}

{{/* Takes (list $ name component). It never holds up a drain, even of a single replica. */}}
{{- define "tenure.disruptionBudget" -}}
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {{- include "tenure.metadata" . | nindent 2 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {{- include "tenure.selector" (last .) | nindent 6 }}
{{- end }}
