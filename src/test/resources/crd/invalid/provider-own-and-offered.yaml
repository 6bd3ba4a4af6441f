# refused: remove offeredTo, or remove tenant
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  baseUrl: https://models.example/v1
  tenant: sample
  offeredTo: [acme]
