apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  type: vllm
  displayName: "Ācme 推論"
  description: The cluster's own models
  baseUrl: http://vllm.models.svc:8000/v1
  apiKeySecretRef: {name: vllm, key: apiKey}
  offeredTo: ["*", acme]
  priority: -10
  limits: {requestsPerMinute: 30, tokensPerMinute: 6000, maxSpendPerMonth: 500.50}
  extraFields: [top_k]
  remoteImages: true
  healthCheck: false
  models:
    - name: llama-3.3-70b
      upstreamName: meta-llama/Llama-3.3-70B-Instruct
      price: {input: 0.59, output: 0.79, cachedInput: 0.3}
      contextWindow: 131072
      maxOutputTokens: 8192
      features: [tools, vision]
    - name: nomic-embed-text:v1.5
      price:
        input: 0.000001
        output: 0
      features: [embeddings]
      suspended: true
