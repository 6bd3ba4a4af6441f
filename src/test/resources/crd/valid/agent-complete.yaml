apiVersion: tenure.dev/v1
kind: AgentInstance
metadata:
  name: sample-support
spec:
  tenant: sample
  flow: {configMap: echo}
  project: support
  offering: {id: customer-support, version: 1.2.0, provider: digitlify}
  tenancyModel: dedicated
  tweaks:
    ChatInput-in: {should_store_message: true, sender: 0.2, sender_name: ""}
    ChatOutput-out: {sender_name: "Answer briefly.\n{question}"}
  variables:
    - {name: REGION, value: eu}
    - {name: EMPTY, value: ""}
    - {name: OPENAI_API_KEY, secretKeyRef: {name: llm, key: apiKey}}
  limits: {requestsPerMinute: 60, tokensPerMinute: 100000}
  runtime:
    image: registry.example:5000/langflow:1.0
    resources: {requests: {cpu: 500m, memory: 1Gi}, limits: {cpu: 1.5, memory: 2Gi}}
    databaseSecretRef: {name: langflow-db, key: url}
    autoscaling: {maxReplicas: 5}
  suspended: true
  externalIds: {waldurResourceUuid: "7"}
  displayName: "Support 🚀"
  description: "Answers questions about orders.\nGive it the order's number."
