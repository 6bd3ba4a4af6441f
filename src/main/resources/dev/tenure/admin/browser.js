SwaggerUIBundle({url: "/q/openapi?format=json", dom_id: "#api", validatorUrl: null});
