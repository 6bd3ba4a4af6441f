{{- define "tenure.sharedRuntimeEnv" -}}
{{- $hosts := list (include "tenure.modelHost" .) -}}
{{- range .Values.sharedRuntime.egress -}}
  {{- with .cidr }}{{ $hosts = append $hosts . }}{{ end -}}
  {{- with .namespace }}{{ $hosts = append $hosts (printf "*.%s.svc,*.%s.svc.cluster.local" . .) }}{{ end -}}
{{- end -}}
- {name: LANGFLOW_HOST, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
- {name: LANGFLOW_PORT, value: "7860"}
- {name: HOME, value: /var/lib/langflow}
- {name: TMPDIR, value: /tmp}
- {name: LANGFLOW_CONFIG_DIR, value: /var/lib/langflow}
{{ include "tenure.secretEnv" (list . "LANGFLOW_API_KEY" "sharedRuntimeApiKey") }}
{{ include "tenure.secretEnv" (list . "LANGFLOW_SECRET_KEY" "sharedRuntimeSecretKey") }}
{{ include "tenure.secretEnv" (list . "LANGFLOW_SUPERUSER_PASSWORD" "sharedRuntimePassword") }}
{{- if .Values.sharedRuntime.externalDatabase.enabled }}
{{ include "tenure.secretEnv" (list . "LANGFLOW_DATABASE_URL" "sharedRuntimeDatabaseUrl") }}
{{- else }}
- {name: LANGFLOW_DATABASE_URL, value: "sqlite:////var/lib/langflow/langflow.db"}
{{- end }}
# LangFlow refuses private addresses of its own accord, so it is told of those that flows may reach.
- {name: LANGFLOW_SSRF_ALLOWED_HOSTS, value: {{ uniq $hosts | join "," | quote }}}
# The settings of every runtime. RuntimeEnvironment.java gives the reasons, and a test keeps the two equal.
- {name: LANGFLOW_AUTO_LOGIN, value: "false"}
- {name: LANGFLOW_ENABLE_SIGNUP, value: "false"}
- {name: LANGFLOW_SUPERUSER, value: "tenure"}
- {name: LANGFLOW_API_KEY_SOURCE, value: "env"}
- {name: LANGFLOW_ALLOW_CUSTOM_COMPONENTS, value: "false"}
- {name: LANGFLOW_BLOCK_CODE_INTERPRETER_COMPONENTS, value: "true"}
- {name: LANGFLOW_RESTRICT_LOCAL_FILE_ACCESS, value: "true"}
- {name: LANGFLOW_AGENTIC_EXPERIENCE, value: "false"}
- {name: LANGFLOW_MCP_SERVER_ENABLED, value: "false"}
- {name: LANGFLOW_STORE_ENVIRONMENT_VARIABLES, value: "false"}
- {name: LANGFLOW_FALLBACK_TO_ENV_VAR, value: "false"}
- {name: LANGFLOW_TRANSACTIONS_STORAGE_ENABLED, value: "false"}
- {name: LANGFLOW_VERTEX_BUILDS_STORAGE_ENABLED, value: "false"}
- {name: LANGFLOW_DEACTIVATE_TRACING, value: "true"}
- {name: LANGFLOW_BACKGROUND_RETENTION_DAYS, value: "1"}
- {name: LANGFLOW_CREATE_STARTER_PROJECTS, value: "false"}
- {name: LANGFLOW_UPDATE_STARTER_PROJECTS, value: "false"}
- {name: LANGFLOW_MODELS_DEV_REFRESH, value: "false"}
- {name: LITELLM_LOCAL_MODEL_COST_MAP, value: "True"}
- {name: LANGFLOW_ALEMBIC_LOG_TO_STDOUT, value: "true"}
- {name: LANGFLOW_LOG_ENV, value: "container"}
- {name: DO_NOT_TRACK, value: "true"}
{{- end }}

{{/* sharedRuntime.extraEnv, with the gateway's model port added to a list of allowed hosts that replaces the chart's. */}}
{{- define "tenure.sharedRuntimeExtraEnv" -}}
{{- $env := list -}}
{{- range .Values.sharedRuntime.extraEnv -}}
  {{- if eq .name "LANGFLOW_SSRF_ALLOWED_HOSTS" -}}
    {{- $given := .value -}}
    {{- with .valueFrom -}}
      {{- $env = append $env (dict "name" "EXTRA_ALLOWED_HOSTS" "valueFrom" .) -}}
      {{- $given = "$(EXTRA_ALLOWED_HOSTS)" -}}
    {{- end -}}
    {{- $hosts := list (include "tenure.modelHost" $) $given | compact | join "," -}}
    {{- $env = append $env (dict "name" .name "value" $hosts) -}}
  {{- else -}}
    {{- $env = append $env . -}}
  {{- end -}}
{{- end -}}
{{ toJson $env }}
{{- end }}
