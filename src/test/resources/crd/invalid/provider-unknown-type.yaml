# refused: Unsupported value
# render: spec.type: write one of
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  type: OpenAI
  baseUrl: https://models.example/v1
