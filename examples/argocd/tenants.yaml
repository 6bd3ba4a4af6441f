# The flow catalogue and the tenants, from a repository with flows/ and a folder tenants/<name>/ for each tenant.
apiVersion: argoproj.io/v1alpha1
kind: AppProject
metadata:
  name: tenure-tenants
  namespace: argocd
spec:
  description: Tenants, agents, model providers and flows, and nothing else
  sourceRepos: [https://git.example.com/platform/tenants.git]
  destinations:
    - {name: in-cluster, namespace: tenure-flows}
  clusterResourceWhitelist:
    - {group: tenure.dev, kind: Tenant}
    - {group: tenure.dev, kind: AgentInstance}
    - {group: tenure.dev, kind: ModelProvider}
  namespaceResourceWhitelist:
    - {group: "", kind: ConfigMap}
---
# Many tenants use one flow, and an object can belong to only one Application.
apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: tenure-flows
  namespace: argocd
spec:
  project: tenure-tenants
  source:
    repoURL: https://git.example.com/platform/tenants.git
    targetRevision: main
    path: flows
  destination:
    name: in-cluster
    namespace: tenure-flows
  syncPolicy:
    automated: {prune: true, selfHeal: true}
    # A client-side apply copies the flow into an annotation, which holds at most 256 KiB.
    syncOptions: [ServerSideApply=true]
    retry: {limit: 5}
---
apiVersion: argoproj.io/v1alpha1
kind: ApplicationSet
metadata:
  name: tenure-tenants
  namespace: argocd
spec:
  goTemplate: true
  goTemplateOptions: [missingkey=error]
  generators:
    - git:
        repoURL: https://git.example.com/platform/tenants.git
        revision: main
        directories:
          - path: tenants/*
  syncPolicy:
    # A folder that is moved or lost, or the deletion of this ApplicationSet, takes no tenant down.
    preserveResourcesOnDeletion: true
  template:
    metadata:
      # A tenant's name has up to 59 characters, and an Application's should fit the 63 of a label.
      name: 'ten-{{ .path.basename }}'
      annotations:
        # The API server fills in the schema's defaults before the comparison.
        argocd.argoproj.io/compare-options: ServerSideDiff=true
    spec:
      project: tenure-tenants
      source:
        repoURL: https://git.example.com/platform/tenants.git
        targetRevision: main
        path: '{{ .path.path }}'
        directory: {recurse: true}
      destination:
        name: in-cluster
        namespace: tenure-flows
      syncPolicy:
        automated: {prune: true, selfHeal: true}
        syncOptions: [ServerSideApply=true, FailOnSharedResource=true]
        retry: {limit: 5}
