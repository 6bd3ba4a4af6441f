apiVersion: tenure.dev/v1
kind: Tenant
metadata:
  name: sample
spec:
  limits: {maxSpendPerMonth: 12.5}
  routing:
    strategy: fastest
    autoOptimize: false
    fallbackToPaid: false
    maxPrice: 2.5
    maxLatencyMs: 800
    minHealthScore: 0.5
    providers: []
    models: [llama-3.3-70b]
    aliases: {fast: llama-3.3-70b}
    prices: [{modelProvider: groq, model: llama-3.3-70b, price: {input: 1, output: 1.25}}]
