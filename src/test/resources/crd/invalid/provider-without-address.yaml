# refused: this type has no default address
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  type: ollama
