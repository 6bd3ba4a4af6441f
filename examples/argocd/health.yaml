# Teaches Argo CD the health of Tenure's kinds. This is a patch; applying it could drop your other settings.
#   kubectl -n argocd patch configmap argocd-cm --type merge --patch-file examples/argocd/health.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: argocd-cm
  namespace: argocd
data:
  resource.customizations.health.tenure.dev_Tenant: &health |
    local status = obj.status or {}
    local conditions = {}
    for _, condition in ipairs(status.conditions or {}) do
      conditions[condition.type] = condition
    end

    local function holds(name)
      return conditions[name] ~= nil and conditions[name].status == "True"
    end

    local function health(verdict, condition)
      return { status = verdict, message = condition.reason .. ": " .. (condition.message or "") }
    end

    local ready = conditions.Ready
    if ready == nil or status.observedGeneration ~= obj.metadata.generation then
      return { status = "Progressing", message = "Tenure has not seen this spec yet" }
    elseif holds("Stalled") then
      return health("Degraded", conditions.Stalled)
    elseif holds("Ready") then
      -- Also when suspended or paused with nothing left to do, since a sync wave would wait on "Suspended".
      -- An outage at a model provider shows only in the message, since no sync can mend it.
      local outage = not holds("Healthy") and conditions.Healthy
      return health("Healthy", holds("Paused") and conditions.Paused or outage or ready)
    elseif ready.reason == "Paused" then
      return health("Suspended", ready)
    end
    return health("Progressing", ready)
  resource.customizations.health.tenure.dev_AgentInstance: *health
  resource.customizations.health.tenure.dev_ModelProvider: *health
