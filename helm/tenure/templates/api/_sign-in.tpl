{{/* The API's variables for sign-in. Each value has a default here, as an upgrade with --reuse-values brings none. */}}
{{- define "tenure.signInEnv" -}}
{{- $signIn := .Values.api.signIn -}}
{{- $secret := $signIn.secretName | default "tenure-sign-in" -}}
- {name: TENURE_SIGN_IN_URL, value: {{ quote $signIn.url }}}
- {name: TENURE_SIGN_IN_PAGES_URL, value: {{ $signIn.pagesUrl | default "" | quote }}}
- {name: TENURE_SIGN_IN_SIGN_UP, value: {{ $signIn.signUp | default "invite" | quote }}}
{{- with $signIn.maxTenants }}
- {name: TENURE_SIGN_IN_MAX_TENANTS, value: {{ int64 . | quote }}}
{{- end }}
{{- if not (kindIs "invalid" $signIn.maxSpendPerMonth) }}
- {name: TENURE_SIGN_IN_MAX_SPEND_PER_MONTH, value: {{ float64 $signIn.maxSpendPerMonth | printf "%.6f" | quote }}}
{{- end }}
- name: TENURE_SIGN_IN_SIGNING_KEY
  valueFrom: {secretKeyRef: {name: {{ quote $secret }}, key: signingKey}}
- name: TENURE_SIGN_IN_SEALING_KEY
  valueFrom: {secretKeyRef: {name: {{ quote $secret }}, key: sealingKey}}
- name: TENURE_SIGN_IN_PREVIOUS_SEALING_KEYS
  valueFrom: {secretKeyRef: {name: {{ quote $secret }}, key: previousSealingKeys, optional: true}}
- {name: TENURE_MAIL_FROM, value: {{ quote $signIn.mail.from }}}
- name: TENURE_SMTP_URL
  valueFrom:
    secretKeyRef:
      name: {{ ($signIn.mail.smtpUrl).name | default $secret | quote }}
      key: {{ ($signIn.mail.smtpUrl).key | default "smtpUrl" | quote }}
{{- if ($signIn.mail.ca).name }}
- {name: TENURE_SMTP_CA_FILE, value: /etc/tenure/smtp-ca/ca.crt}
{{- end }}
{{- $providers := list }}
{{- range ($signIn.identityProviders).oidc }}
{{- $providers = append $providers (omit . "clientSecret" | merge (dict "displayName" (.displayName | default .name))) }}
- name: TENURE_SIGN_IN_OIDC_SECRET_{{ upper .name | replace "-" "_" }}
  valueFrom:
    secretKeyRef: {name: {{ .clientSecret.name | default $secret | quote }}, key: {{ quote .clientSecret.key }}}
{{- end }}
{{- with $providers }}
- {name: TENURE_SIGN_IN_OIDC_PROVIDERS, value: {{ toJson . | quote }}}
{{- end }}
- {name: TENURE_SIGN_IN_ETHEREUM, value: {{ ($signIn.identityProviders).ethereum | default false | quote }}}
{{- end }}

{{/* Stops an installation whose API would refuse to start. It renders nothing. */}}
{{- define "tenure.signInChecks" -}}
{{- $signIn := .Values.api.signIn -}}
{{- if not $signIn.url }}
  {{- fail "api.signIn.url: give the address at which browsers reach the API, such as https://api.example.com" }}
{{- end }}
{{- include "tenure.requireSecureUrl" (list "api.signIn.url" $signIn.url) }}
{{- with $signIn.pagesUrl }}{{ include "tenure.requireSecureUrl" (list "api.signIn.pagesUrl" .) }}{{ end }}
{{- if not ($signIn.mail).from }}
  {{- fail "api.signIn.mail.from: give the sender of Tenure's mail, such as tenure@example.com" }}
{{- end }}
{{- if and (eq ($signIn.signUp | default "") "open") (or (not $signIn.maxTenants) (kindIs "invalid" $signIn.maxSpendPerMonth)) }}
  {{- fail "api.signIn.signUp: open sign-up needs both api.signIn.maxTenants and api.signIn.maxSpendPerMonth" }}
{{- end }}
{{- $names := dict }}
{{- range ($signIn.identityProviders).oidc }}
  {{- if hasKey $names .name }}
    {{- fail (printf "api.signIn.identityProviders.oidc: the name %s is used twice" .name) }}
  {{- end }}
  {{- $_ := set $names .name true }}
  {{- include "tenure.requireSecureUrl" (list (printf "api.signIn.identityProviders.oidc: the issuer of %s" .name) .issuer) }}
{{- end }}
{{- end }}

{{/* Takes (list name url). */}}
{{- define "tenure.requireSecureUrl" -}}
{{- if not (regexMatch `^(https://[^/?#@\s]+|http://(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?)(/[^?#\s]*)?$` (last .)) }}
  {{- fail (printf "%s: write an https URL with no user, query or fragment; only a loopback address may use http" (first .)) }}
{{- end }}
{{- end }}
