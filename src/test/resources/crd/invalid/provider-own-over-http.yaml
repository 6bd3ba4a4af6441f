# refused: reached only over HTTPS
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  tenant: sample
  baseUrl: http://models.example/v1
