network:
  egress: [{to: [{ipBlock: {cidr: 10.1.0.0/16}}]}]
api:
  enabled: true
  signIn:
    enabled: true
    url: https://api.example.com
    pagesUrl: https://app.example.com
    signUp: open
    maxTenants: 1000000
    maxSpendPerMonth: 2500000.5
    mail:
      from: Example <tenure@example.com>
      ca: {name: mail-ca}
    identityProviders:
      oidc:
        - {name: our-idp, issuer: "https://login.example.com", clientId: tenure, clientSecret: {name: idp, key: secret}}
      ethereum: true
    egress: [{to: [{ipBlock: {cidr: 10.9.0.25/32}}], ports: [{protocol: TCP, port: 587}]}]
