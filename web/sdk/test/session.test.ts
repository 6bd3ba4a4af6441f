import { afterEach, expect, test, vi } from "vitest";
import { refusal, ScriptedServer } from "./scripted-server";

afterEach(() => vi.useRealTimers());

const expired = () => refusal(401, "UNAUTHORIZED", "token-expired");

test("requests that find the token near its end share one refresh", async () => {
  vi.useFakeTimers();
  const server = new ScriptedServer();
  const { api } = await server.signedIn();
  vi.advanceTimersByTime(880_000);

  const callers = await Promise.all([api.get("/caller"), api.get("/caller")]);

  expect(callers.map(({ subject }) => subject)).toEqual(["Bearer access-2", "Bearer access-2"]);
  expect(server.paths()).toEqual(["/auth/refresh", "/caller", "/caller"]);
  expect(await server.requests[0]?.json()).toEqual({ refresh_token: "refresh-1" });
});

test("a request whose token has expired is sent once more, with its body", async () => {
  const server = new ScriptedServer();
  const { api } = await server.signedIn();
  server.routes.set("/tenants", expired);

  await expect(api.post("/tenants", { body: { id: "child" } })).rejects.toMatchObject({ status: 401 });

  expect(server.paths()).toEqual(["/tenants", "/auth/refresh", "/tenants"]);
  expect(await server.requests[2]?.json()).toEqual({ id: "child" });
});

test("a wrong password is not sent twice, and does not end the session", async () => {
  const server = new ScriptedServer();
  const { api, auth } = await server.signedIn();
  server.routes.set("/auth/mfa/totp", () => refusal(401, "UNAUTHORIZED"));

  await expect(api.post("/auth/mfa/totp", { body: { password: "wrong" } })).rejects.toMatchObject({ status: 401 });

  expect(server.paths()).toEqual(["/auth/mfa/totp", "/auth/refresh"]);
  expect(auth.state.status).toBe("signedIn");
});

test("after a refused refresh, no request reaches the server", async () => {
  const server = new ScriptedServer();
  const { api, auth } = await server.signedIn();
  server.routes.set("/caller", expired).set("/auth/refresh", expired);

  for (let attempt = 0; attempt < 3; attempt++) {
    await expect(api.get("/caller")).rejects.toMatchObject({ status: 401 });
  }

  expect(server.paths()).toEqual(["/caller", "/auth/refresh"]);
  expect(auth.state).toEqual({ status: "signedOut", reason: "Your session has ended. Sign in again." });
});

test("an outage ends no session, and a proxy's error page becomes an error", async () => {
  const server = new ScriptedServer();
  const { auth } = await server.signedIn();
  server.routes.set("/auth/refresh", () => new Response("<html>", { status: 502 }));
  server.routes.set("/auth/logout", () => Promise.reject(new TypeError("fetch failed")));

  await expect(auth.refresh()).rejects.toMatchObject({ status: 502, code: "UNEXPECTED_RESPONSE" });
  await expect(auth.logout()).rejects.toMatchObject({ status: 0, message: "api.example cannot be reached" });

  expect(auth.state.status).toBe("signedIn");
});

test("a request is never repeated for another tenant than it was meant for", async () => {
  const server = new ScriptedServer();
  const { api } = await server.signedIn();
  server.routes.set("/tenants", expired).set("/auth/refresh", () => server.pair("other"));

  await expect(api.post("/tenants", { body: { id: "child" } })).rejects.toMatchObject({ status: 401 });

  expect(server.paths()).toEqual(["/tenants", "/auth/refresh"]);
});

test("a switch and a refresh take turns, so that neither spends a used token", async () => {
  const server = new ScriptedServer();
  const { auth } = await server.signedIn();
  server.routes.set("/auth/switch-tenant", () => server.pair("other"));

  await Promise.all([auth.refresh(), auth.switchTenant("other")]);

  expect(await Promise.all(server.requests.map((request) => request.json()))).toEqual([
    { refresh_token: "refresh-1" },
    { refresh_token: "refresh-2", tenant_id: "other" },
  ]);
  expect(auth.state).toMatchObject({ tenantId: "other" });
});

test("an id stays one segment of the path, and acting as a tenant names it", async () => {
  const server = new ScriptedServer();
  const client = server.client({ credentials: "key" }).actingAs("child");

  await expect(client.api.get("/tenants/{id}", { path: { id: "../jobs" } })).rejects.toMatchObject({ status: 404 });

  expect(server.paths()).toEqual(["/tenants/..%2Fjobs"]);
  expect(server.requests[0]?.headers.get("X-Act-As-Tenant")).toBe("child");
});
