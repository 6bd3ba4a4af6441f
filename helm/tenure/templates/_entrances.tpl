{{/* The Service of a role that answers HTTP, with its Ingress and HTTPRoute if they are on. Takes (list $ role). */}}
{{- define "tenure.entrances" -}}
{{- $ := first . -}}
{{- $role := get $.Values (last .) -}}
{{- $name := printf "tenure-%s" (last .) -}}
{{- $metadata := include "tenure.metadata" (list $ $name (last .)) -}}
apiVersion: v1
kind: Service
metadata:
  {{- $metadata | nindent 2 }}
  {{- with $role.service.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ $role.service.type }}
  selector: {{- include "tenure.selector" (last .) | nindent 4 }}
  ports:
    - {name: http, port: {{ int $role.service.port }}, targetPort: http, protocol: TCP}
{{- if $role.ingress.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- $metadata | nindent 2 }}
  {{- with $role.ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with $role.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $role.ingress.tlsSecret }}
  tls:
    - {hosts: [{{ quote $role.ingress.host }}], secretName: {{ quote . }}}
  {{- end }}
  rules:
    - host: {{ quote $role.ingress.host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: {{ $name }}, port: {name: http}}
{{- end }}
{{- if $role.httpRoute.enabled }}
---
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata: {{- $metadata | nindent 2 }}
spec:
  parentRefs: {{- toYaml $role.httpRoute.parentRefs | nindent 4 }}
  {{- with $role.httpRoute.hostnames }}
  hostnames: {{- toYaml . | nindent 4 }}
  {{- end }}
  # Defaults are written out, or Argo CD would show the API server's as a difference.
  rules:
    - matches:
        - path: {type: PathPrefix, value: /}
      backendRefs:
        - {group: "", kind: Service, name: {{ $name }}, port: {{ int $role.service.port }}, weight: 1}
      # Tenure times requests itself, and a proxy's default would cut a stream short.
      timeouts: {request: 0s}
{{- end }}
{{- end }}
