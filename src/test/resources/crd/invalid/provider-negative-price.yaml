# refused: greater than or equal to 0
# render: price.input: write a number from 0 to 1000000
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  baseUrl: https://models.example/v1
  models: [{name: small, price: {input: -0.1, output: 1}}]
