# For the model calls of runs. It is apart from tenure-gateway, so that no Ingress or load balancer exposes the port.
# A replica that does not hold the run forwards the call to the address of the pod that does, even if that pod is
# terminating and has left this Service.
apiVersion: v1
kind: Service
metadata: {{- include "tenure.metadata" (list . "tenure-models" "gateway") | nindent 2 }}
spec:
  type: ClusterIP
  selector: {{- include "tenure.selector" "gateway" | nindent 4 }}
  ports:
    - {name: models, port: 8081, targetPort: models, protocol: TCP}
