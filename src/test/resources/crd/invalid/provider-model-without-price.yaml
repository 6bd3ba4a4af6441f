# refused: price: Required value
# render: spec.models[0].price: required, but missing
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  baseUrl: https://models.example/v1
  models: [{name: small}]
