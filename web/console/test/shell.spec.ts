import { once } from "node:events";
import { createServer, request } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { pipeline } from "node:stream";
import { expect, inspect, test } from "./support/fixtures";
import { addToTenant, administrator, HOSTILE, newOwner, newTenant, PASSWORD, setting } from "./support/stack";

test("a link to another tenant offers a switch to a member, and tells a stranger nothing", async ({
  page,
  openAs,
  expectRefusals,
}) => {
  expectRefusals(403);
  const owner = await newOwner(HOSTILE);
  const [other, strangers] = await Promise.all([newTenant("Other Works"), newTenant("Strangers")]);
  await openAs(owner, `t/${strangers}/agents`);
  await expect(page.getByText("This tenant is closed to you")).toBeVisible();
  await expect(page.getByRole("button", { name: "Switch tenant" })).toContainText(HOSTILE);
  await inspect(page, "shell-no-access");

  await addToTenant(owner, other, "member");
  await page.goto(`t/${other}/agents`);
  await page.getByRole("main").getByRole("button", { name: "Switch tenant" }).click();

  await expect(page.getByRole("navigation").getByRole("button", { name: "Switch tenant" })).toContainText(
    "Other Works",
  );
  await expect(page.getByRole("link", { name: "Agents", exact: true })).toBeVisible();
  await expect(page.getByRole("link", { name: "API keys" })).toHaveCount(0);
});

test("a block takes the tenant's data off the screen at once", async ({ page, openAs, expectRefusals }) => {
  expectRefusals(402);
  const owner = await newOwner("Late Payers");
  await openAs(owner, "");
  await expect(page.getByTestId("live-status")).toHaveText("Live");

  await administrator().api.patch("/tenants/{id}/block", { path: { id: owner.tenant } });

  await expect(page.getByText("This tenant is blocked")).toBeVisible();
  await expect(page.getByRole("heading", { name: "Overview" })).toHaveCount(0);
});

test("a list that fails says so, and loads on the next attempt", async ({ page, openAs, expectRefusals }) => {
  expectRefusals(500);
  await page.route("**/modules?*", (route) => route.fulfill({ status: 500, body: "<html>" }));
  const owner = await newOwner("Unlucky");
  await openAs(owner, `t/${owner.tenant}/agents`);
  await expect(page.getByRole("alert")).toContainText("The server answered with 500");
  await expect(page.getByTestId("live-status")).toHaveText("Live");
  await inspect(page, "shell-failed-list");

  await page.unrouteAll();
  await page.getByRole("button", { name: "Try again" }).click();

  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the menu works on a phone, the page by keyboard, and the theme is remembered", async ({ page, openAs }) => {
  const owner = await newOwner("Small Screens");
  await page.setViewportSize({ width: 390, height: 800 });
  await openAs(owner, "");
  await expect(page.getByRole("heading", { name: "Overview" })).toBeFocused();
  await expect(page.getByRole("link", { name: "Audit log" })).toBeHidden();

  await page.getByRole("button", { name: "Menu", exact: true }).press("Enter");
  await page.getByRole("button", { name: "Account menu" }).press("Enter");
  await page.getByRole("menuitem", { name: "Dark theme" }).press("Enter");
  await page.getByRole("link", { name: "Audit log" }).press("Enter");

  await expect(page.getByRole("heading", { name: "Audit log" })).toBeFocused();
  await expect(page.getByRole("link", { name: "Audit log" })).toBeHidden();
  await page.goto("no/such/page");
  await expect(page.getByRole("heading", { name: "There is no such page" })).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", "dark");
});

test("the console works under a path prefix, and under a strict policy", async ({ page }) => {
  const proxy = await proxyUnder("/some/prefix");
  try {
    const owner = await newOwner("Behind a Proxy");
    const answer = await page.goto(`${proxy.url}/console/t/${owner.tenant}/agents`);
    expect(answer?.headers()["content-security-policy"]).toMatch(/^default-src 'none'/);
    expect(answer?.headers()["content-security-policy"]).not.toContain("unsafe");

    await page.getByLabel(/^Email/).fill(owner.email);
    await page.getByLabel(/^Password/).fill(PASSWORD);
    await page.getByRole("button", { name: "Sign in", exact: true }).click();

    await expect(page.getByRole("heading", { name: "Agents", level: 1 })).toBeVisible();
    await expect(page.getByTestId("live-status")).toHaveText("Live");
    await expect(page).toHaveURL(`${proxy.url}/console/t/${owner.tenant}/agents`);
    await page.goto("about:blank");
  } finally {
    proxy.close();
  }
});

/** Passes what is below the prefix to the admin API, without the prefix, as an ingress does. */
async function proxyUnder(prefix: string): Promise<{ url: string; close(): void }> {
  const { hostname, port } = new URL(setting("API_URL"));
  const strip = (path = "") => (path.startsWith(prefix) ? path.slice(prefix.length) : "/outside-the-prefix");
  const server = createServer((incoming, response) => {
    const { method, headers } = incoming;
    const outgoing = request({ hostname, port, method, headers, path: strip(incoming.url) }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(outgoing);
  });
  server.on("upgrade", ({ url, headers }, socket) => {
    const upstream = connect(Number(port), hostname);
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    upstream.write(`GET ${strip(url)} HTTP/1.1\r\n${lines.join("")}\r\n`);
    pipeline(socket, upstream, socket, () => upstream.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`, close: () => server.close() };
}
