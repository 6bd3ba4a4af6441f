{{- if (.Values.api).enabled }}
{{ include "tenure.entrances" (list . "api") }}
{{- end }}
