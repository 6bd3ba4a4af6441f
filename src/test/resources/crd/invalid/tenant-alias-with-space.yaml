# refused: write keys of at most 128
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  routing: {aliases: {my model: small}}
