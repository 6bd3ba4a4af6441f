# refused: leave out the default port
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  origins: ["https://bank.example", "https://shop.example:443"]
