{{- $runtime := .Values.sharedRuntime -}}
{{- if and $runtime.enabled .Values.network.policies }}
{{- /* The ranges that are closed to dedicated runtimes. A test keeps the two equal. */}}
{{- $ipv4 := list "0.0.0.0/8" "10.0.0.0/8" "100.64.0.0/10" "127.0.0.0/8" "168.63.129.16/32" "169.254.0.0/16" }}
{{- $ipv4 = concat $ipv4 (list "172.16.0.0/12" "192.0.0.0/24" "192.168.0.0/16" "198.18.0.0/15" "224.0.0.0/3") }}
{{- $ipv6 := list "64:ff9b::/96" "64:ff9b:1::/48" "fc00::/7" "fe80::/10" "ff00::/8" }}
{{- range .Values.network.closedRanges }}
  {{- if contains ":" . }}{{ $ipv6 = append $ipv6 . }}{{ else }}{{ $ipv4 = append $ipv4 . }}{{ end }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "tenure.metadata" (list . "tenure-runtime" "shared-runtime") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "tenure.selector" "shared-runtime" | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{protocol: TCP, port: 7860}]
      from:
        {{- include "tenure.ownPeers" (list "gateway" "operator" "test") | trim | nindent 8 }}
        {{- include "tenure.peers" .Values.network.systemPeers | trim | nindent 8 }}
  egress:
    {{- include "tenure.dnsRule" . | nindent 4 }}
    {{- include "tenure.modelPortRule" . | nindent 4 }}
    {{- range $runtime.egress }}
    - to: {{- include "tenure.peers" (list (.cidr | default .namespace)) | trim | nindent 8 }}
      {{- with .ports }}
      ports:
        {{- range . }}
        - {protocol: TCP, port: {{ int . }}}
        {{- end }}
      {{- end }}
    {{- end }}
    {{- if $runtime.externalDatabase.enabled }}
    - ports: [{protocol: TCP, port: {{ int $runtime.externalDatabase.port }}}]
      to: {{- include "tenure.peers" $runtime.externalDatabase.peers | trim | nindent 8 }}
    {{- end }}
    {{- if $runtime.internetEgress }}
    - to:
        - ipBlock: {cidr: 0.0.0.0/0, except: {{ uniq $ipv4 | toJson }}}
        - ipBlock: {cidr: "::/0", except: {{ uniq $ipv6 | toJson }}}
    {{- end }}
{{- end }}
