{{- define "tenure.gatewayEnv" -}}
{{ include "tenure.serverEnv" (list . "gateway") }}
{{ include "tenure.secretEnv" (list . "TENURE_REDIS_URL" "redisUrl") }}
{{- with .Values.gateway }}
- {name: TENURE_GATEWAY_URL, value: {{ .publicUrl | default "" | quote }}}
- {name: TENURE_GATEWAY_ORIGINS, value: {{ join "," .origins | quote }}}
- {name: TENURE_MAX_BODY_BYTES, value: {{ int64 .maxBodyBytes | quote }}}
- {name: TENURE_MAX_SHARED_RUNS, value: {{ int64 .maxSharedRuns | quote }}}
{{- with .maxSharedRunsPerTree }}
- {name: TENURE_MAX_SHARED_RUNS_PER_TREE, value: {{ int64 . | quote }}}
{{- end }}
- {name: TENURE_MAX_DEDICATED_RUNS, value: {{ int64 .maxDedicatedRuns | quote }}}
- {name: TENURE_RUN_TIMEOUT, value: {{ quote .runTimeout }}}
- {name: TENURE_RUN_IDLE_TIMEOUT, value: {{ quote .runIdleTimeout }}}
- {name: TENURE_SHUTDOWN_GRACE, value: {{ int64 .shutdownGraceSeconds }}s}
- {name: TENURE_MODEL_TIMEOUT, value: {{ .modelTimeout | default "10m" | quote }}}
- {name: TENURE_MODEL_IDLE_TIMEOUT, value: {{ .modelIdleTimeout | default "60s" | quote }}}
- {name: TENURE_CUSTOM_PROVIDER_RANGES, value: {{ join "," .customProviderRanges | quote }}}
{{- end }}
{{- if or ((.Values.api).token).issuer ((.Values.api).token).publicKey ((.Values.api).signIn).enabled }}
{{ include "tenure.tokenEnv" . }}
{{- end }}
{{- if ((.Values.api).console).enabled }}
- {name: TENURE_GATEWAY_CONSOLE_ORIGIN, value: {{ include "tenure.consoleOrigin" . | quote }}}
{{- end }}
- {name: TENURE_CLOSED_RANGES, value: {{ join "," .Values.network.closedRanges | quote }}}
- {name: TENURE_MODEL_PORT, value: "8081"}
- {name: TENURE_MODEL_URL, value: "http://{{ include "tenure.modelHost" . }}:8081/v1"}
- {name: TENURE_POD_IP, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
{{- if (.Values.secrets.modelProviderCa).name }}
- {name: TENURE_MODEL_PROVIDER_CA_FILE, value: /etc/tenure/model-provider-ca/ca.crt}
{{- end }}
{{- end }}

{{- $gateway := .Values.gateway -}}
{{- $providerCa := .Values.secrets.modelProviderCa | default dict -}}
{{- $preStop := 3 -}}
{{ include "tenure.serviceAccount" (list . "tenure-gateway" "gateway") }}
---
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "tenure.metadata" (list . "tenure-gateway" "gateway") | nindent 2 }}
spec:
  {{- if not $gateway.autoscaling.enabled }}
  replicas: {{ int $gateway.replicas }}
  {{- end }}
  revisionHistoryLimit: 3
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 25%, maxUnavailable: 0}
  selector:
    matchLabels: {{- include "tenure.selector" "gateway" | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "tenure.selector" "gateway" | nindent 8 }}
        tenure.dev/metrics: "true"
        {{- with $gateway.podLabels }}{{ toYaml . | nindent 8 }}{{ end }}
      {{- with $gateway.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: tenure-gateway
      automountServiceAccountToken: false
      # The last 15 seconds are for writing usage to the registry.
      terminationGracePeriodSeconds: {{ add $preStop $gateway.shutdownGraceSeconds 15 }}
      {{- include "tenure.podBasics" (list . 65532) | nindent 6 }}
      {{- include "tenure.placement" (list $gateway "gateway") | nindent 6 }}
      containers:
        - {{ include "tenure.serverContainer" (list . "gateway") | indent 10 | trim }}
          ports:
            - {name: http, containerPort: 8080, protocol: TCP}
            - {name: models, containerPort: 8081, protocol: TCP}
            - {name: management, containerPort: 9000, protocol: TCP}
          env: {{- include "tenure.env" (list (include "tenure.gatewayEnv" .) $gateway.extraEnv) | nindent 12 }}
          lifecycle:
            # Calls arrive until every node has taken the pod out of the Service.
            preStop: {sleep: {seconds: {{ $preStop }}}}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- include "tenure.databaseCaMount" . }}
            {{- if $providerCa.name }}
            - {name: tenure-model-provider-ca, mountPath: /etc/tenure/model-provider-ca, readOnly: true}
            {{- end }}
            {{- with $gateway.extraVolumeMounts }}{{ toYaml . | nindent 12 }}{{ end }}
      volumes:
        - {name: tmp, emptyDir: {sizeLimit: 256Mi}}
        {{- include "tenure.databaseCaVolume" . }}
        {{- if $providerCa.name }}
        - name: tenure-model-provider-ca
          secret:
            secretName: {{ quote $providerCa.name }}
            # The Secret may hold the authority's private key too.
            items: [{key: {{ $providerCa.key | default "ca.crt" | quote }}, path: ca.crt}]
        {{- end }}
        {{- with $gateway.extraVolumes }}{{ toYaml . | nindent 8 }}{{ end }}
---
{{ include "tenure.disruptionBudget" (list . "tenure-gateway" "gateway") }}
