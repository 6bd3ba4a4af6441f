import { expect, inspect, test } from "./support/fixtures";
import { HOSTILE, newMember, newOwner, setting } from "./support/stack";

async function statusOfModelCall(key: string): Promise<number> {
  const body = JSON.stringify({ model: "demo", messages: [{ role: "user", content: "Hello" }] });
  const headers = { Authorization: `Bearer ${key}` };
  return (await fetch(`${setting("GATEWAY_URL")}/v1/chat/completions`, { method: "POST", headers, body })).status;
}

test("an owner creates a key that is shown once, uses it and revokes it", async ({ page, openAs }) => {
  const owner = await newOwner("Locksmiths", { projects: [{ id: "shop", displayName: "Web shop" }] });
  await openAs(owner, `t/${owner.tenant}/keys`);
  await expect(page.getByText("No keys yet")).toBeVisible();
  await inspect(page, "keys-empty");

  await page.getByRole("button", { name: "Create key" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name").fill(HOSTILE);
  await dialog.getByLabel("Run agents").uncheck();
  await dialog.getByRole("button", { name: "Create key" }).click();
  await expect(dialog).toContainText("Choose at least one");
  await dialog.getByLabel("Call models").check();
  await dialog.getByLabel("Project").selectOption("Web shop");
  await dialog.getByLabel("Expires").selectOption("In 30 days");
  await dialog.getByLabel("Requests a minute").fill("20");
  await dialog.getByLabel("Spend a month").fill("12.50");
  await inspect(page, "keys-create");
  await dialog.getByRole("button", { name: "Create key" }).click();
  const key = (await page.getByRole("group", { name: "API key", exact: true }).innerText()).trim();
  await inspect(page, "keys-created");
  await dialog.getByRole("button", { name: "Done" }).click();

  const row = page.getByRole("row").filter({ hasText: HOSTILE });
  await expect(row).toContainText(/Call models.*Project Web shop · 20 requests a minute.*0\.00 of 12\.50/);
  await expect(row).toContainText(owner.email);
  const expiry = Date.parse((await row.locator("time").getAttribute("datetime")) ?? "");
  expect(Math.round((expiry - Date.now()) / 86_400_000)).toBe(30);
  await expect(page.locator("body")).not.toContainText(key);
  expect(await statusOfModelCall(key)).toBe(200);

  await row.getByRole("button").click();
  await expect(page.getByRole("menuitem")).toHaveText(["Revoke"]);
  await page.getByRole("menuitem").click();
  await dialog.getByRole("textbox").fill(HOSTILE);
  await dialog.getByRole("button", { name: "Revoke key" }).click();
  await expect(row).toContainText("Revoked");
  await expect.poll(() => statusOfModelCall(key)).toBe(401);
});

test("an owner takes over an admin's key", async ({ page, openAs }) => {
  const owner = await newOwner("Heirs");
  const admin = await newMember(owner.tenant, "admin");
  const path = { id: owner.tenant };
  await admin.client.api.post("/tenants/{id}/keys", {
    path,
    body: { subject: "Help page", scopes: ["invoke", "mcp"] },
  });
  await owner.client.api.post("/tenants/{id}/keys", {
    path,
    body: {
      subject: "Nightly report",
      scopes: ["inference"],
      expiresAt: "2099-01-01T00:00:00Z",
      limits: { maxSpendPerMonth: 20 },
    },
  });
  await openAs(owner, `t/${owner.tenant}/keys`);
  const row = page.getByRole("row", { name: /Help page/ });
  await expect(row).toContainText(admin.email);
  await inspect(page, "keys-list");
  await row.getByRole("button").click();
  await page.getByRole("menuitem", { name: "Take over" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Take over" }).click();
  await expect(row).toContainText(owner.email);
});
