# RBAC cannot say "only in namespaces named ten-*". This holds the operator's account to its job, whoever uses it.
# An update may leave a forbidden value as it found it: the operator undoes a hand edit in several writes.
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: tenure-operator
  {{- include "tenure.foundation" (list . "policy") | nindent 2 }}
spec:
  failurePolicy: Fail
  # Every kind that the account can write, by its own roles or by one that it may bind.
  matchConstraints:
    resourceRules:
      - apiGroups: ["", apps, autoscaling, policy, networking.k8s.io, rbac.authorization.k8s.io, coordination.k8s.io]
        apiVersions: ["*"]
        operations: [CREATE, UPDATE, DELETE]
        resources:
          - configmaps
          - deployments
          - events
          - horizontalpodautoscalers
          - leases
          - limitranges
          - namespaces
          - networkpolicies
          - persistentvolumeclaims
          - poddisruptionbudgets
          - resourcequotas
          - rolebindings
          - secrets
          - serviceaccounts
          - services
      - {apiGroups: [tenure.dev], apiVersions: ["*"], operations: [UPDATE], resources: [tenants, agentinstances]}
      - {apiGroups: [tenure.dev], apiVersions: ["*"], operations: [UPDATE, DELETE], resources: [modelproviders]}
  matchConditions:
    - name: by-the-operator
      expression: request.userInfo.username == 'system:serviceaccount:{{ .Release.Namespace }}:tenure-operator'
  variables:
    - name: resource
      expression: request.resource.resource
    - name: written
      expression: "request.operation == 'DELETE' ? '' : variables.resource"
    - name: after
      expression: "dyn(object != null ? object : oldObject)"
    - name: before
      expression: "oldObject != null ? dyn(oldObject) : dyn({})"
    - name: ownResource
      expression: request.resource.group == 'tenure.dev'
    - name: space
      expression: "variables.resource == 'namespaces' ? variables.after : dyn(namespaceObject)"
    - name: fenced
      expression: >-
        variables.space.metadata.?labels[?'pod-security.kubernetes.io/enforce'].orValue('') == 'restricted'
        && variables.space.metadata.?labels[?'pod-security.kubernetes.io/enforce-version'].orValue('latest') == 'latest'
        && variables.space.metadata.?labels[?'tenure.dev/tenant'].hasValue()
  validations:
    - expression: >-
        variables.ownResource || variables.resource in ['events', 'leases']
        || variables.space.metadata.name.startsWith('ten-')
      message: the operator writes only in namespaces named ten-*
      reason: Forbidden
    - expression: "!(variables.written in ['namespaces', 'deployments']) || variables.fenced"
      message: the operator's namespaces must bear a tenant's label and enforce the latest Pod Security restricted
      reason: Forbidden
    - expression: >-
        variables.written != 'rolebindings' || (variables.after.roleRef.kind == 'ClusterRole'
        && variables.after.roleRef.name in ['tenure-secret-access', 'tenure-tenant-owner'])
      message: the operator binds only tenure-secret-access and tenure-tenant-owner
      reason: Forbidden
    - expression: >-
        variables.written != 'services'
        || ((variables.after.spec.type == 'ClusterIP'
        || variables.after.spec.type == variables.before.?spec.?type.orValue(''))
        && variables.after.spec.?externalIPs.orValue([]).all(address,
        address in variables.before.?spec.?externalIPs.orValue([])))
      message: the operator's Services are of type ClusterIP, without external addresses
      reason: Forbidden
    - expression: >-
        variables.written != 'persistentvolumeclaims'
        || (variables.after.spec.?volumeName.orValue('') == variables.before.?spec.?volumeName.orValue('')
        && (oldObject != null || !(has(variables.after.spec.selector)
        || has(variables.after.spec.dataSource) || has(variables.after.spec.dataSourceRef))))
      message: the operator's claims name no volume and no source of data
      reason: Forbidden
    # Pod Security allows both, and either can name a volume without a claim of the operator's own.
    - expression: >-
        variables.written != 'deployments'
        || variables.after.spec.template.spec.?volumes.orValue([]).all(volume,
        !(has(volume.ephemeral) || has(volume.csi))
        || volume in variables.before.?spec.?template.?spec.?volumes.orValue([]))
      message: the operator's pods have no ephemeral or inline CSI volume
      reason: Forbidden
    - expression: >-
        variables.written != 'secrets' || variables.after.?type.orValue('') != 'kubernetes.io/service-account-token'
      message: the operator makes no ServiceAccount token
      reason: Forbidden
    - expression: >-
        variables.resource != 'events' || (request.namespace == 'default'
        && variables.after.?involvedObject.?apiVersion.orValue('').startsWith('tenure.dev/'))
      message: the operator's Events are about Tenants, AgentInstances and ModelProviders
      reason: Forbidden
    - expression: >-
        variables.resource != 'leases'
        || (request.namespace == '{{ .Release.Namespace }}' && variables.after.metadata.name == 'tenure-operator')
      message: the operator's one Lease is tenure-operator
      reason: Forbidden
    # The generation counts changes to the spec. An owner reference would have the garbage collector delete it.
    - expression: >-
        !variables.ownResource || (variables.after.metadata.generation == variables.before.metadata.generation
        && variables.after.metadata.?labels.orValue({}) == variables.before.metadata.?labels.orValue({})
        && variables.after.metadata.?annotations.orValue({}) == variables.before.metadata.?annotations.orValue({})
        && variables.after.metadata.?ownerReferences.orValue([])
        == variables.before.metadata.?ownerReferences.orValue([]))
      message: the operator changes only the finalizers and the status of a Tenant, an AgentInstance or a ModelProvider
      reason: Forbidden
    - expression: "!variables.ownResource || request.operation != 'DELETE' || has(variables.before.spec.tenant)"
      message: the operator deletes only a tenant's own ModelProviders
      reason: Forbidden
---
{{ include "tenure.policyBinding" (list . "tenure-operator") }}
