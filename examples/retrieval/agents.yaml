# Two agents of one flow, in one database. Each finds only the documents that it stored.
# `make run` does not apply this folder. It needs a PostgreSQL with pgvector, and the image of the Dockerfile here,
# which the local stack has a stand-in for.
#   kubectl apply -f examples/retrieval
#   kubectl wait tenant/city-library --for=condition=Ready
#   kubectl create secret generic pgvector -n ten-city-library --from-literal=url=postgresql://USER:PASSWORD@HOST/DATABASE
apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: city-library
spec:
  plan: enterprise # dedicated runtimes, because the shared one does not allow the PGVector component
  egress:
    - cidr: 127.0.0.1/32 # where the database is
---
apiVersion: tenure.dev/v1
kind: AgentInstance
metadata:
  name: city-library-staff
spec:
  tenant: city-library
  flow:
    configMap: retrieval
  embeddingModel: demo-embeddings
  variables:
    - name: PGVECTOR_URL
      secretKeyRef: {name: pgvector, key: url}
  runtime:
    image: registry.example.com/langflow-pgvector:1.13.0
---
apiVersion: tenure.dev/v1
kind: AgentInstance
metadata:
  name: city-library-visitors
spec:
  tenant: city-library
  flow:
    configMap: retrieval
  embeddingModel: demo-embeddings
  variables:
    - name: PGVECTOR_URL
      secretKeyRef: {name: pgvector, key: url}
  runtime:
    image: registry.example.com/langflow-pgvector:1.13.0
