# refused: must be of type number
# render: price.input: write a number such as 0.59
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: sample
spec:
  baseUrl: https://models.example/v1
  models: [{name: small, price: {input: "0,59", output: 1}}]
