import { createTenure, type Tenure, type TenureOptions } from "@tenure/sdk";

type Handler = (request: Request) => Response | Promise<Response>;

export function refusal(status: number, code: string, type = code.toLowerCase()): Response {
  return Response.json({ code, message: `Refused: ${code}`, type: `https://tenure.dev/errors/${type}` }, { status });
}

/** Stands in for a server, to script its faults. The browser tests and packed.mjs use the real one. */
export class ScriptedServer {
  readonly requests: Request[] = [];
  readonly routes = new Map<string, Handler>([
    ["/auth/login", () => this.pair()],
    ["/auth/refresh", () => this.pair()],
    ["/auth/logout", () => new Response(null, { status: 204 })],
    ["/caller", (request) => Response.json({ subject: request.headers.get("Authorization") })],
  ]);
  #pairs = 0;

  pair(tenant = "acme"): Response {
    this.#pairs++;
    return Response.json({
      access_token: `access-${this.#pairs}`,
      refresh_token: `refresh-${this.#pairs}`,
      expires_in: 900,
      user: { id: "user", tenant_id: tenant, roles: ["owner"] },
    });
  }

  client(options: Partial<TenureOptions> = {}): Tenure {
    const fetch = async (request: Request) => {
      this.requests.push(request.clone());
      return (await this.routes.get(pathOf(request))?.(request)) ?? refusal(404, "NOT_FOUND");
    };
    return createTenure({ apiUrl: "https://api.example/", gatewayUrl: "https://gateway.example", fetch, ...options });
  }

  async signedIn(options: Partial<TenureOptions> = {}): Promise<Tenure> {
    const client = this.client(options);
    await client.auth.login({ email: "owner@example.com", password: "password" });
    this.requests.length = 0;
    return client;
  }

  paths(): string[] {
    return this.requests.map(pathOf);
  }
}

const pathOf = (request: Request) => new URL(request.url).pathname.replace("/api/v1", "");
