# refused: reserved for agents
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  baseUrl: https://models.example/v1
  models: [{name: agent/help, price: {input: 1, output: 1}}]
