apiVersion: v1
kind: Pod
metadata:
  {{- include "tenure.metadata" (list . "tenure-test" "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  {{- include "tenure.podBasics" (list . 65532) | nindent 2 }}
  {{- include "tenure.placement" (list (pick .Values.operator "nodeSelector" "tolerations") "test") | nindent 2 }}
  containers:
    - name: check
      image: {{ include "tenure.image" (list . .Values.image) | quote }}
      imagePullPolicy: {{ .Values.image.pullPolicy }}
      args:
        - check
        - http://tenure-metrics.{{ .Release.Namespace }}.svc:9000/q/health/ready
        - http://tenure-gateway.{{ .Release.Namespace }}.svc:{{ int .Values.gateway.service.port }}/q/openapi
        {{- if (.Values.api).enabled }}
        - http://tenure-api.{{ .Release.Namespace }}.svc:{{ int .Values.api.service.port }}/q/openapi
        {{- end }}
        {{- if .Values.sharedRuntime.enabled }}
        - http://tenure-runtime.{{ .Release.Namespace }}.svc:7860/health_check
        {{- end }}
      resources:
        requests: {cpu: 100m, memory: 128Mi}
        limits: {memory: 256Mi}
      terminationMessagePolicy: FallbackToLogsOnError
      {{- include "tenure.containerSecurity" . | nindent 6 }}
      volumeMounts:
        - {name: tmp, mountPath: /tmp}
  volumes:
    - {name: tmp, emptyDir: {sizeLimit: 64Mi}}
