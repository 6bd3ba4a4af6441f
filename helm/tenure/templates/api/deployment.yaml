{{- define "tenure.apiEnv" -}}
{{ include "tenure.serverEnv" (list . "api") }}
{{ include "tenure.secretEnv" (list . "TENURE_REDIS_URL" "redisUrl") }}
- {name: TENURE_FLOW_NAMESPACE, value: {{ quote .Values.flowCatalogue.namespace }}}
- {name: TENURE_MAX_TENANTS, value: {{ int64 .Values.operator.maxTenants | quote }}}
- {name: TENURE_SHARED_EXTRA_COMPONENTS, value: {{ join "," .Values.sharedRuntime.extraComponents | quote }}}
{{ include "tenure.tokenEnv" . }}
{{- with .Values.api }}
- {name: TENURE_MAX_DESCENDANTS, value: {{ int64 .maxDescendants | quote }}}
{{- with .maxRetainedAgents }}
- {name: TENURE_MAX_RETAINED_AGENTS, value: {{ int64 . | quote }}}
{{- end }}
- {name: TENURE_API_REQUESTS_PER_MINUTE, value: {{ int64 .requestsPerMinute | quote }}}
- {name: TENURE_API_PROXIES, value: {{ int64 .proxies | quote }}}
- {name: TENURE_API_BROWSER, value: {{ quote .browser }}}
- {name: TENURE_API_CUSTOM_PROVIDERS, value: {{ .customProviders | default false | quote }}}
- {name: TENURE_API_ORIGINS, value: {{ join "," .origins | quote }}}
{{- end }}
{{- if (.Values.api.signIn).enabled }}
{{ include "tenure.signInEnv" . }}
{{- end }}
{{- if (.Values.api.console).enabled }}
{{ include "tenure.consoleEnv" . }}
{{- end }}
{{- if .Values.plans }}
- {name: TENURE_PLANS_FILE, value: /etc/tenure/plans/plans.yaml}
{{- end }}
{{- end }}

{{- /* An upgrade with --reuse-values may bring no api at all. */ -}}
{{- $api := .Values.api | default dict -}}
{{- $smtpCa := and ($api.signIn).enabled (($api.signIn.mail).ca).name -}}
{{- if $api.enabled }}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "tenure.metadata" (list . "tenure-api" "api") | nindent 2 }}
spec:
  replicas: {{ int $api.replicas }}
  revisionHistoryLimit: 3
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {{- include "tenure.selector" "api" | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "tenure.selector" "api" | nindent 8 }}
        tenure.dev/metrics: "true"
        {{- with $api.podLabels }}{{ toYaml . | nindent 8 }}{{ end }}
      annotations:
        checksum/plans: {{ toJson .Values.plans | sha256sum }}
        {{- with $api.podAnnotations }}{{ toYaml . | nindent 8 }}{{ end }}
    spec:
      serviceAccountName: tenure-api
      automountServiceAccountToken: true
      {{- include "tenure.podBasics" (list . 65532) | nindent 6 }}
      {{- include "tenure.placement" (list $api "api") | nindent 6 }}
      containers:
        - {{ include "tenure.serverContainer" (list . "api") | indent 10 | trim }}
          ports:
            - {name: http, containerPort: 8080, protocol: TCP}
            - {name: management, containerPort: 9000, protocol: TCP}
          env: {{- include "tenure.env" (list (include "tenure.apiEnv" .) $api.extraEnv) | nindent 12 }}
          lifecycle:
            preStop: {sleep: {seconds: 3}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- include "tenure.databaseCaMount" . }}
            {{- if .Values.plans }}
            - {name: plans, mountPath: /etc/tenure/plans, readOnly: true}
            {{- end }}
            {{- if $smtpCa }}
            - {name: tenure-smtp-ca, mountPath: /etc/tenure/smtp-ca, readOnly: true}
            {{- end }}
            {{- with $api.extraVolumeMounts }}{{ toYaml . | nindent 12 }}{{ end }}
      volumes:
        - {name: tmp, emptyDir: {sizeLimit: 256Mi}}
        {{- include "tenure.databaseCaVolume" . }}
        {{- if .Values.plans }}
        - {name: plans, configMap: {name: tenure-plans}}
        {{- end }}
        {{- if $smtpCa }}
        - name: tenure-smtp-ca
          secret:
            secretName: {{ quote $smtpCa }}
            # The Secret may hold the authority's private key too.
            items: [{key: {{ $api.signIn.mail.ca.key | default "ca.crt" | quote }}, path: ca.crt}]
        {{- end }}
        {{- with $api.extraVolumes }}{{ toYaml . | nindent 8 }}{{ end }}
---
{{ include "tenure.disruptionBudget" (list . "tenure-api" "api") }}
{{- end }}
