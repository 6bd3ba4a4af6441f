---
# Tenant reseller
apiVersion: v1
kind: Namespace
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    pod-security.kubernetes.io/enforce: restricted
    pod-security.kubernetes.io/enforce-version: latest
    tenure.dev/tenant: reseller
  name: ten-reseller
---
# Tenant reseller
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: reseller
  name: deny-all
  namespace: ten-reseller
spec:
  podSelector: {}
  policyTypes:
  - Ingress
  - Egress
---
# Tenant reseller
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: reseller
  name: allow-runtimes
  namespace: ten-reseller
spec:
  egress:
  - ports:
    - port: 53
      protocol: UDP
    - port: 53
      protocol: TCP
    to:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: kube-system
      podSelector:
        matchLabels:
          k8s-app: kube-dns
  - ports:
    - port: 8081
      protocol: TCP
    to:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: tenure-system
      podSelector:
        matchLabels:
          app.kubernetes.io/component: gateway
          app.kubernetes.io/name: tenure
  ingress:
  - from:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: tenure-system
      podSelector:
        matchLabels:
          app.kubernetes.io/component: gateway
          app.kubernetes.io/name: tenure
    ports:
    - port: 7860
      protocol: TCP
  podSelector:
    matchLabels:
      app.kubernetes.io/component: runtime
  policyTypes:
  - Ingress
  - Egress
---
# Tenant reseller
apiVersion: v1
kind: ResourceQuota
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: reseller
  name: tenure
  namespace: ten-reseller
spec:
  hard:
    configmaps: "10"
    limits.cpu: "4"
    limits.ephemeral-storage: "4Gi"
    limits.memory: "4Gi"
    persistentvolumeclaims: "2"
    pods: "2"
    requests.cpu: "1"
    requests.ephemeral-storage: "1Gi"
    requests.memory: "3Gi"
    requests.storage: "10Gi"
    secrets: "120"
    services: "2"
    services.loadbalancers: "0"
    services.nodeports: "0"
---
# Tenant reseller
apiVersion: v1
kind: LimitRange
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: reseller
  name: tenure
  namespace: ten-reseller
spec:
  limits:
  - default:
      cpu: "500m"
      ephemeral-storage: "512Mi"
      memory: "512Mi"
    defaultRequest:
      cpu: "100m"
      ephemeral-storage: "64Mi"
      memory: "128Mi"
    type: Container
---
# Tenant reseller
apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: reseller
  name: tenant
  namespace: ten-reseller
automountServiceAccountToken: false
---
# Tenant reseller
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: reseller
  name: tenure-secret-access
  namespace: ten-reseller
roleRef:
  kind: ClusterRole
  apiGroup: rbac.authorization.k8s.io
  name: tenure-secret-access
subjects:
- kind: ServiceAccount
  name: tenure-operator
  namespace: tenure-system
---
# Tenant shop
apiVersion: v1
kind: Namespace
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    pod-security.kubernetes.io/enforce: restricted
    pod-security.kubernetes.io/enforce-version: latest
    tenure.dev/tenant: shop
  name: ten-shop
---
# Tenant shop
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: shop
  name: deny-all
  namespace: ten-shop
spec:
  podSelector: {}
  policyTypes:
  - Ingress
  - Egress
---
# Tenant shop
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: shop
  name: allow-runtimes
  namespace: ten-shop
spec:
  egress:
  - ports:
    - port: 53
      protocol: UDP
    - port: 53
      protocol: TCP
    to:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: kube-system
      podSelector:
        matchLabels:
          k8s-app: kube-dns
  - ports:
    - port: 8081
      protocol: TCP
    to:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: tenure-system
      podSelector:
        matchLabels:
          app.kubernetes.io/component: gateway
          app.kubernetes.io/name: tenure
  - to:
    - ipBlock:
        cidr: "0.0.0.0/0"
        except:
        - "0.0.0.0/8"
        - "10.0.0.0/8"
        - "100.64.0.0/10"
        - "127.0.0.0/8"
        - "168.63.129.16/32"
        - "169.254.0.0/16"
        - "172.16.0.0/12"
        - "192.0.0.0/24"
        - "192.168.0.0/16"
        - "198.18.0.0/15"
        - "224.0.0.0/3"
    - ipBlock:
        cidr: "::/0"
        except:
        - "64:ff9b::/96"
        - "64:ff9b:1::/48"
        - "fc00::/7"
        - "fe80::/10"
        - "ff00::/8"
  ingress:
  - from:
    - namespaceSelector:
        matchLabels:
          kubernetes.io/metadata.name: tenure-system
      podSelector:
        matchLabels:
          app.kubernetes.io/component: gateway
          app.kubernetes.io/name: tenure
    ports:
    - port: 7860
      protocol: TCP
  podSelector:
    matchLabels:
      app.kubernetes.io/component: runtime
  policyTypes:
  - Ingress
  - Egress
---
# Tenant shop
apiVersion: v1
kind: ResourceQuota
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: shop
  name: tenure
  namespace: ten-shop
spec:
  hard:
    configmaps: "150"
    limits.cpu: "128"
    limits.ephemeral-storage: "128Gi"
    limits.memory: "128Gi"
    persistentvolumeclaims: "50"
    pods: "64"
    requests.cpu: "32"
    requests.ephemeral-storage: "32Gi"
    requests.memory: "96Gi"
    requests.storage: "250Gi"
    secrets: "250"
    services: "50"
    services.loadbalancers: "0"
    services.nodeports: "0"
---
# Tenant shop
apiVersion: v1
kind: LimitRange
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: shop
  name: tenure
  namespace: ten-shop
spec:
  limits:
  - default:
      cpu: "500m"
      ephemeral-storage: "512Mi"
      memory: "512Mi"
    defaultRequest:
      cpu: "100m"
      ephemeral-storage: "64Mi"
      memory: "128Mi"
    type: Container
---
# Tenant shop
apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: shop
  name: tenant
  namespace: ten-shop
automountServiceAccountToken: false
---
# Tenant shop
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  labels:
    app.kubernetes.io/component: fence
    app.kubernetes.io/managed-by: tenure
    tenure.dev/tenant: shop
  name: tenure-secret-access
  namespace: ten-shop
roleRef:
  kind: ClusterRole
  apiGroup: rbac.authorization.k8s.io
  name: tenure-secret-access
subjects:
- kind: ServiceAccount
  name: tenure-operator
  namespace: tenure-system
---
# AgentInstance shop-support
apiVersion: v1
kind: Secret
metadata:
  labels:
    app.kubernetes.io/component: runtime
    app.kubernetes.io/managed-by: tenure
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
  name: tenure-agent-shop-support
  namespace: ten-shop
type: Opaque
---
# AgentInstance shop-support
apiVersion: v1
kind: ServiceAccount
metadata:
  labels:
    app.kubernetes.io/component: runtime
    app.kubernetes.io/managed-by: tenure
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
  name: agent-shop-support
  namespace: ten-shop
automountServiceAccountToken: false
---
# AgentInstance shop-support
apiVersion: v1
kind: ConfigMap
metadata:
  labels:
    app.kubernetes.io/component: runtime
    app.kubernetes.io/managed-by: tenure
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
  name: agent-shop-support.flow-12c3455ff7
  namespace: ten-shop
data:
  e46b2d4b-80ca-881d-a725-2c830bd4ced3.json: "(the flow, SHA-256 12c3455ff73f5af193fee76f839e5d5930bc198b0855cb234f635ab25efa4ba9)"
immutable: true
---
# AgentInstance shop-support
apiVersion: v1
kind: Service
metadata:
  labels:
    app.kubernetes.io/component: runtime
    app.kubernetes.io/managed-by: tenure
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
  name: agent-shop-support
  namespace: ten-shop
spec:
  ports:
  - name: http
    port: 7860
    protocol: TCP
    targetPort: http
  selector:
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
---
# AgentInstance shop-support
apiVersion: apps/v1
kind: Deployment
metadata:
  labels:
    app.kubernetes.io/component: runtime
    app.kubernetes.io/managed-by: tenure
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
  name: agent-shop-support
  namespace: ten-shop
spec:
  replicas: 0
  revisionHistoryLimit: 1
  selector:
    matchLabels:
      tenure.dev/agent: shop-support
      tenure.dev/tenant: shop
  strategy:
    rollingUpdate:
      maxSurge: 1
      maxUnavailable: 0
    type: RollingUpdate
  template:
    metadata:
      annotations:
        tenure.dev/revision: e5445b7b267499516e37562c64a1ab640bff4191b710fa4e00adade26fcb660c
      labels:
        app.kubernetes.io/component: runtime
        app.kubernetes.io/managed-by: tenure
        tenure.dev/agent: shop-support
        tenure.dev/tenant: shop
    spec:
      automountServiceAccountToken: false
      containers:
      - command:
        - python
        - "-c"
        - |
          """Starts LangFlow on the pod's address, which may be IPv4 or IPv6."""
          import os, sys

          command = ["langflow", "run", "--backend-only"]
          host = os.environ["LANGFLOW_HOST"].strip("[]")
          if ":" not in host:
              os.execvp("langflow", command)

          # Flows can write to the working folder, so no module may come from there.
          sys.path = [folder for folder in sys.path if folder]
          # LangFlow joins host and port with a colon, and tests the port with an IPv4 socket.
          os.environ["LANGFLOW_HOST"] = f"[{host}]"
          import langflow.__main__ as cli

          cli.is_port_in_use = lambda *_: False
          sys.argv = command
          cli.main()
        env:
        - name: LANGFLOW_HOST
          valueFrom:
            fieldRef:
              apiVersion: v1
              fieldPath: status.podIP
        - name: LANGFLOW_PORT
          value: "7860"
        - name: HOME
          value: /var/lib/langflow
        - name: TMPDIR
          value: /tmp
        - name: LANGFLOW_CONFIG_DIR
          value: /var/lib/langflow
        - name: LANGFLOW_API_KEY
          valueFrom:
            secretKeyRef:
              key: apiKey
              name: tenure-agent-shop-support
        - name: LANGFLOW_SECRET_KEY
          valueFrom:
            secretKeyRef:
              key: secretKey
              name: tenure-agent-shop-support
        - name: LANGFLOW_SUPERUSER_PASSWORD
          valueFrom:
            secretKeyRef:
              key: superuserPassword
              name: tenure-agent-shop-support
        - name: LANGFLOW_DATABASE_URL
          valueFrom:
            secretKeyRef:
              key: databaseUrl
              name: tenure-agent-shop-support
        - name: LANGFLOW_AUTO_LOGIN
          value: "false"
        - name: LANGFLOW_ENABLE_SIGNUP
          value: "false"
        - name: LANGFLOW_SUPERUSER
          value: tenure
        - name: LANGFLOW_API_KEY_SOURCE
          value: env
        - name: LANGFLOW_ALLOW_CUSTOM_COMPONENTS
          value: "false"
        - name: LANGFLOW_BLOCK_CODE_INTERPRETER_COMPONENTS
          value: "true"
        - name: LANGFLOW_RESTRICT_LOCAL_FILE_ACCESS
          value: "true"
        - name: LANGFLOW_AGENTIC_EXPERIENCE
          value: "false"
        - name: LANGFLOW_MCP_SERVER_ENABLED
          value: "false"
        - name: LANGFLOW_STORE_ENVIRONMENT_VARIABLES
          value: "false"
        - name: LANGFLOW_FALLBACK_TO_ENV_VAR
          value: "false"
        - name: LANGFLOW_TRANSACTIONS_STORAGE_ENABLED
          value: "false"
        - name: LANGFLOW_VERTEX_BUILDS_STORAGE_ENABLED
          value: "false"
        - name: LANGFLOW_DEACTIVATE_TRACING
          value: "true"
        - name: LANGFLOW_BACKGROUND_RETENTION_DAYS
          value: "1"
        - name: LANGFLOW_CREATE_STARTER_PROJECTS
          value: "false"
        - name: LANGFLOW_UPDATE_STARTER_PROJECTS
          value: "false"
        - name: LANGFLOW_MODELS_DEV_REFRESH
          value: "false"
        - name: LITELLM_LOCAL_MODEL_COST_MAP
          value: "True"
        - name: LANGFLOW_ALEMBIC_LOG_TO_STDOUT
          value: "true"
        - name: LANGFLOW_LOG_ENV
          value: container
        - name: DO_NOT_TRACK
          value: "true"
        image: "langflowai/langflow:1.13.0"
        lifecycle:
          postStart:
            exec:
              command:
              - python
              - "-c"
              - |
                """Waits for this pod's LangFlow, and stores the agent's flow only if LangFlow can build it."""
                import http.client, json, os, sys, time, uuid

                flow_id, flow_path, message_path = sys.argv[1:]
                host = os.environ["LANGFLOW_HOST"].strip("[]")
                with open(flow_path, encoding="utf-8") as file:
                    flow = json.load(file)
                # Older pods may be serving flow_id from the same database.
                trial_id = str(uuid.uuid4())


                def call(method, path, body=None):
                    """Returns the status, or 503 if there is no answer, and the detail of an error."""
                    connection = http.client.HTTPConnection(host, int(os.environ["LANGFLOW_PORT"]), timeout=60)
                    headers = {"x-api-key": os.environ["LANGFLOW_API_KEY"], "Content-Type": "application/json"}
                    try:
                        connection.request(method, path, body and json.dumps(body), headers)
                        response = connection.getresponse()
                        content = response.read()
                        if response.status < 300:
                            return response.status, ""
                        return response.status, str(json.loads(content).get("detail") or "")
                    except (OSError, ValueError, AttributeError, http.client.HTTPException):
                        return 503, ""
                    finally:
                        connection.close()


                def fail(cause):
                    cause = cause.replace("Flow build blocked: ", "")
                    cause = cause.replace("custom components are not allowed", "the runtime lacks these components")
                    message = "The flow cannot run: " + " ".join(cause.split())[:500]
                    with open(message_path, "w", encoding="utf-8", errors="replace") as file:
                        file.write(message)
                    sys.exit(message)


                def store(id, prefix):
                    return call("PUT", f"/api/v1/flows/{id}", {**flow, "name": prefix + id})


                def builds():
                    status, detail = store(trial_id, "tenure-trial/")
                    refused = status in (400, 422)
                    if status < 300:
                        status, detail = call("POST", f"/api/v1/build/{trial_id}/vertices")
                        refused = status <= 500
                        call("DELETE", f"/api/v1/flows/{trial_id}")
                    if refused and detail and "still initializing" not in detail:
                        fail(detail)
                    return status < 300


                deadline = time.monotonic() + 600
                while time.monotonic() < deadline:
                    if call("GET", "/health_check")[0] == 200 and builds() and store(flow_id, "tenure/")[0] < 300:
                        sys.exit()
                    time.sleep(0.5)
                fail("LangFlow was not ready within ten minutes")
              - e46b2d4b-80ca-881d-a725-2c830bd4ced3
              - /etc/langflow/flows/e46b2d4b-80ca-881d-a725-2c830bd4ced3.json
              - /dev/termination-log
          preStop:
            sleep:
              seconds: 3
        livenessProbe:
          failureThreshold: 6
          httpGet:
            path: /health
            port: http
          periodSeconds: 20
          timeoutSeconds: 10
        name: langflow
        ports:
        - containerPort: 7860
          name: http
          protocol: TCP
        readinessProbe:
          failureThreshold: 3
          httpGet:
            path: /health_check
            port: http
          periodSeconds: 5
          timeoutSeconds: 10
        resources:
          limits:
            cpu: "2"
            ephemeral-storage: "2Gi"
            memory: "2Gi"
          requests:
            cpu: "500m"
            ephemeral-storage: "512Mi"
            memory: "1536Mi"
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop:
            - ALL
          readOnlyRootFilesystem: true
        startupProbe:
          failureThreshold: 300
          httpGet:
            path: /health_check
            port: http
          periodSeconds: 2
          timeoutSeconds: 10
        terminationMessagePath: /dev/termination-log
        volumeMounts:
        - mountPath: /var/lib/langflow
          name: data
        - mountPath: /etc/langflow/flows
          name: flows
        - mountPath: /tmp
          name: tmp
        workingDir: /var/lib/langflow
      enableServiceLinks: false
      securityContext:
        fsGroup: 1000
        runAsGroup: 1000
        runAsNonRoot: true
        runAsUser: 1000
        seccompProfile:
          type: RuntimeDefault
      serviceAccountName: agent-shop-support
      terminationGracePeriodSeconds: 60
      volumes:
      - emptyDir: {}
        name: data
      - configMap:
          name: agent-shop-support.flow-12c3455ff7
        name: flows
      - emptyDir: {}
        name: tmp
---
# AgentInstance shop-support
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  labels:
    app.kubernetes.io/component: runtime
    app.kubernetes.io/managed-by: tenure
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
  name: agent-shop-support
  namespace: ten-shop
spec:
  maxReplicas: 3
  metrics:
  - resource:
      name: cpu
      target:
        averageUtilization: 70
        type: Utilization
    type: Resource
  minReplicas: 1
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: agent-shop-support
---
# AgentInstance shop-support
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  labels:
    app.kubernetes.io/component: runtime
    app.kubernetes.io/managed-by: tenure
    tenure.dev/agent: shop-support
    tenure.dev/tenant: shop
  name: agent-shop-support
  namespace: ten-shop
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      tenure.dev/agent: shop-support
      tenure.dev/tenant: shop
  unhealthyPodEvictionPolicy: AlwaysAllow
