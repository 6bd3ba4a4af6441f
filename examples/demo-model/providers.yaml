# Two providers of the same models, at made-up prices. Behind both is the local stack's demonstration model, which is
# no real model: it repeats what it is told. `make run` replaces demo-model.invalid with its address on loopback.
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: demo-standard
spec:
  displayName: Demonstration model, at the standard price
  baseUrl: http://demo-model.invalid/standard/v1
  offeredTo: ["*"]
  priority: 10 # the highest, so this is the default provider, and savings are measured against it
  models:
    - name: demo
      price: {input: 2.5, output: 10} # for a million tokens
    - name: demo-embeddings
      price: {input: 0.1, output: 0}
      features: [embeddings]
---
apiVersion: tenure.dev/v1
kind: ModelProvider
metadata:
  name: demo-budget
spec:
  displayName: Demonstration model, at a low price
  baseUrl: http://demo-model.invalid/budget/v1
  offeredTo: ["*"]
  models:
    - name: demo # over 20% cheaper than the default provider's, so it gets the calls
      price: {input: 0.5, output: 2}
    - name: demo-embeddings
      price: {input: 0.02, output: 0}
      features: [embeddings]
