# refused: less than or equal to 1
# render: spec.routing.minHealthScore: write a number from 0 to 1
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  routing: {minHealthScore: 80}
