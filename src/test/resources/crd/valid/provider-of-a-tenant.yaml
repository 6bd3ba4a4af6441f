apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample.own
spec:
  type: groq
  tenant: sample
  apiKeySecretRef: {name: groq, key: apiKey}
