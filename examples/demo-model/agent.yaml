# An agent that reaches its model through the router. It has no key, and its tenant pays for the tokens.
apiVersion: tenure.dev/v1
kind: AgentInstance
metadata:
  name: hobby-lab-assistant
spec:
  tenant: hobby-lab
  flow:
    configMap: chat
  model: demo
