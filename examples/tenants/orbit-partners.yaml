# A reseller. The agents and tokens of its customers count against its limits, and suspending it suspends them.
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: orbit-partners
spec:
  displayName: Orbit Partners
  plan: pro
  role: provider
  reseller: true
  limits:
    maxAgents: 200
    maxTokensPerMonth: 50000000
