apiVersion: v2
name: tenure
description: An operator, a gateway and an admin API for a multi-tenant LangFlow platform
type: application
version: 0.1.0
appVersion: 0.1.0
# ValidatingAdmissionPolicy and the preStop sleep came with 1.30.
kubeVersion: ">=1.30.0-0"
keywords: [langflow, agents, multi-tenancy, operator]
