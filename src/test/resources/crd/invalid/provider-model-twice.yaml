# refused: Duplicate value
# render: another item has the name small
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  baseUrl: https://models.example/v1
  models: [{name: small, price: {input: 1, output: 1}}, {name: small, price: {input: 1, output: 1}}]
