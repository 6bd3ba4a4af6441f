{{- $runtime := .Values.sharedRuntime -}}
{{- if $runtime.enabled }}
{{ include "tenure.serviceAccount" (list . "tenure-runtime" "shared-runtime") }}
---
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "tenure.metadata" (list . "tenure-runtime" "shared-runtime") | nindent 2 }}
spec:
  replicas: {{ int $runtime.replicas }}
  revisionHistoryLimit: 3
  strategy:
    {{- if $runtime.externalDatabase.enabled }}
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
    {{- else }}
    # SQLite takes one process.
    type: Recreate
    {{- end }}
  selector:
    matchLabels: {{- include "tenure.selector" "shared-runtime" | nindent 6 }}
  template:
    metadata:
      # No version among the labels: an upgrade of Tenure alone must not restart LangFlow.
      labels:
        {{- include "tenure.selector" "shared-runtime" | nindent 8 }}
        {{- with $runtime.podLabels }}{{ toYaml . | nindent 8 }}{{ end }}
      {{- with $runtime.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: tenure-runtime
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      {{- include "tenure.podBasics" (list . 1000) | nindent 6 }}
      {{- include "tenure.placement" (list $runtime "shared-runtime") | nindent 6 }}
      containers:
        - name: langflow
          image: {{ include "tenure.image" (list . .Values.runtimes.image) | quote }}
          command: [python, -c, {{ .Files.Get "files/start_langflow.py" | quote }}]
          workingDir: /var/lib/langflow
          ports:
            - {name: http, containerPort: 7860, protocol: TCP}
          {{- $extraEnv := include "tenure.sharedRuntimeExtraEnv" . | fromJsonArray }}
          env: {{- include "tenure.env" (list (include "tenure.sharedRuntimeEnv" .) $extraEnv) | nindent 12 }}
          resources: {{- toYaml $runtime.resources | nindent 12 }}
          startupProbe:
            httpGet: {path: /health_check, port: http}
            periodSeconds: 2
            timeoutSeconds: 10
            failureThreshold: 300
          readinessProbe:
            httpGet: {path: /health_check, port: http}
            periodSeconds: 5
            timeoutSeconds: 10
            failureThreshold: 3
          livenessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          lifecycle:
            preStop: {sleep: {seconds: 3}}
          {{- include "tenure.containerSecurity" . | nindent 10 }}
          volumeMounts:
            - {name: data, mountPath: /var/lib/langflow}
            - {name: tmp, mountPath: /tmp}
            {{- with $runtime.extraVolumeMounts }}{{ toYaml . | nindent 12 }}{{ end }}
      volumes:
        - name: data
          {{- if $runtime.externalDatabase.enabled }}
          emptyDir: {}
          {{- else }}
          persistentVolumeClaim: {claimName: {{ $runtime.volume.existingClaim | default "tenure-runtime" | quote }}}
          {{- end }}
        - {name: tmp, emptyDir: {}}
        {{- with $runtime.extraVolumes }}{{ toYaml . | nindent 8 }}{{ end }}
---
apiVersion: v1
kind: Service
metadata: {{- include "tenure.metadata" (list . "tenure-runtime" "shared-runtime") | nindent 2 }}
spec:
  selector: {{- include "tenure.selector" "shared-runtime" | nindent 4 }}
  ports:
    - {name: http, port: 7860, targetPort: http, protocol: TCP}
---
{{ include "tenure.disruptionBudget" (list . "tenure-runtime" "shared-runtime") }}
{{- end }}
