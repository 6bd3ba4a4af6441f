# refused: in lower case
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  origins: ["https://Shop.example"]
