# OpenAI, for every tenant, and an agent that uses it. `make run` does not apply this file, and no test calls OpenAI.
#   kubectl create secret generic openai -n tenure-flows --from-literal=apiKey="$OPENAI_API_KEY"
#   kubectl apply -f examples/providers/openai.yaml
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: openai
spec:
  type: openai
  apiKeySecretRef: {name: openai, key: apiKey}
  offeredTo: ["*"]
  limits:
    maxSpendPerMonth: 20 # for all tenants together
  models: # check the prices against OpenAI's own list; each is for a million tokens
    - name: gpt-4o-mini
      price: {input: 0.15, output: 0.6, cachedInput: 0.075}
      contextWindow: 128000
      features: [tools, vision]
    - name: text-embedding-3-small
      price: {input: 0.02, output: 0}
      features: [embeddings]
---
apiVersion: tenure.dev/v1
kind: AgentInstance
metadata:
  name: hobby-lab-openai
spec:
  tenant: hobby-lab
  flow:
    configMap: chat
  model: gpt-4o-mini
