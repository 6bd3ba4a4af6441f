# refused: with no user, password or query
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  baseUrl: https://me:secret@models.example/v1
