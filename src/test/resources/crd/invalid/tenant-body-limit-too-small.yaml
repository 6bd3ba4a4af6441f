# refused: greater than or equal to 1024
# render: spec.limits.maxBodyBytes: write a number from 1024 to 1000000000
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  limits: {maxBodyBytes: 1023}
