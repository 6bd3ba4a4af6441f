# Ollama, free for every tenant, and an agent that uses it. `make run` does not apply this file, and no test calls Ollama.
#   ollama pull llama3.2 && ollama pull nomic-embed-text
#   kubectl apply -f examples/providers/ollama.yaml
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: ollama
spec:
  type: ollama
  # Beside the local stack. In a cluster, name its Service, as in http://ollama.models.svc:11434/v1.
  baseUrl: http://127.0.0.1:11434/v1
  offeredTo: ["*"]
  models:
    - name: llama3.2
      upstreamName: llama3.2:latest
      price: {input: 0, output: 0}
      features: [tools]
    - name: nomic-embed-text
      upstreamName: nomic-embed-text:latest
      price: {input: 0, output: 0}
      features: [embeddings]
---
apiVersion: tenure.dev/v1
kind: AgentInstance
metadata:
  name: hobby-lab-ollama
spec:
  tenant: hobby-lab
  flow:
    configMap: chat
  model: llama3.2
