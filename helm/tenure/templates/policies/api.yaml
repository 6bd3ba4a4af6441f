{{- if and (.Values.api).enabled (.Values.api).customProviders }}
# RBAC cannot say "only these Secrets". This holds the admin API's account to tenants' own providers and their keys.
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: tenure-api
  {{- include "tenure.foundation" (list . "policy") | nindent 2 }}
spec:
  failurePolicy: Fail
  matchConstraints:
    resourceRules:
      - {apiGroups: [""], apiVersions: ["*"], resources: [secrets], operations: [CREATE, UPDATE, DELETE]}
      - {apiGroups: [tenure.dev], apiVersions: ["*"], resources: [modelproviders], operations: [CREATE, UPDATE, DELETE]}
  matchConditions:
    - name: by-the-api
      expression: request.userInfo.username == 'system:serviceaccount:{{ .Release.Namespace }}:tenure-api'
  variables:
    - name: versions
      expression: "(object != null ? [dyn(object)] : []) + (oldObject != null ? [dyn(oldObject)] : [])"
    - name: secrets
      expression: "request.resource.resource == 'secrets' ? variables.versions : []"
    - name: providers
      expression: "request.resource.resource == 'modelproviders' ? variables.versions : []"
  validations:
    - expression: >-
        size(variables.secrets) == 0 || (request.namespace.startsWith('ten-')
        && request.namespace == 'ten-' + dyn(namespaceObject).metadata.?labels[?'tenure.dev/tenant'].orValue(''))
      message: the admin API writes Secrets only in a tenant's namespace
      reason: Forbidden
    - expression: >-
        variables.secrets.all(secret, request.operation != 'UPDATE'
        && secret.metadata.name.startsWith('model-key-')
        && secret.?type.orValue('') == 'Opaque'
        && secret.metadata.?labels[?'tenure.dev/model-provider-key'].orValue('') == 'true'
        && secret.metadata.?annotations[?'tenure.dev/model-provider'].hasValue()
        && secret.metadata.?annotations[?'tenure.dev/base-url'].hasValue()
        && secret.?data.orValue({}).all(key, key == 'apiKey'))
      message: the admin API creates and deletes only the Secrets of model providers' keys
      reason: Forbidden
    # A DELETE that has to wait for a finalizer answers with the whole Secret, and these options add a finalizer.
    - expression: >-
        variables.secrets.all(secret, size(secret.metadata.?finalizers.orValue([])) == 0
        && dyn(request.options).?propagationPolicy.orValue('Background') == 'Background'
        && !dyn(request.options).?orphanDependents.orValue(false))
      message: the admin API's Secrets have no finalizer, and are deleted in the background
      reason: Forbidden
    # With this annotation, the operator uses only a Secret that was made for the provider and its address.
    - expression: >-
        variables.providers.all(provider, has(provider.spec.tenant)
        && provider.metadata.?annotations[?'tenure.dev/secret-from-api'].orValue('') == 'true')
      message: the admin API writes only tenants' own ModelProviders with the annotation tenure.dev/secret-from-api
      reason: Forbidden
    - expression: >-
        request.operation != 'CREATE' || variables.providers.all(provider,
        provider.metadata.name.startsWith(provider.spec.?tenant.orValue('') + '.'))
      message: the admin API's ModelProviders are named <tenant>.<name>
      reason: Forbidden
---
{{ include "tenure.policyBinding" (list . "tenure-api") }}
{{- end }}
