# refused: such as https://shop.example
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  origins: ["https://shop.example/"]
