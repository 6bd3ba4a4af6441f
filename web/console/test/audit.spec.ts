import { readFileSync } from "node:fs";
import { expect, inspect, test } from "./support/fixtures";
import { rowOf, submitDialog } from "./support/people";
import { HOSTILE, newClient, newOwner, newTenant, run } from "./support/stack";

test("the audit log says who changed what, and its filters are in the URL", async ({ page, openAs }) => {
  const owner = await newOwner("Audited", { plan: "pro" });
  const { api } = owner.client;
  const id = owner.tenant;
  const group = await api.post("/tenants/{id}/groups", { path: { id }, body: { name: "Research" } });
  const body = { name: HOSTILE, limits: { requestsPerMinute: 30 } };
  await api.patch("/tenants/{id}/groups/{groupId}", { path: { id, groupId: group.id }, body });
  await openAs(owner, `t/${id}/audit`);

  await expect(rowOf(page, "Group updated")).toContainText(`${HOSTILE}${owner.email}`);
  await inspect(page, "audit-log");
  await rowOf(page, "Group updated").getByRole("button", { name: "Details" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("row")).toContainText([`nameResearch${HOSTILE}`]);
  await expect(rowOf(dialog, "limits.requestsPerMinute")).toContainText("Not set30");
  await expect(dialog).toContainText(/IP address2001:db8:.*Request id\S+/);
  await inspect(page, "audit-entry");
  await submitDialog(page, "Close");

  await page.getByLabel("Actor").selectOption(owner.email);
  await expect(rowOf(page, "Invitation created")).toBeHidden();
  await page.getByLabel("Action").selectOption("Group updated");
  const today = new Date().toLocaleDateString("sv", { timeZone: "Europe/Berlin" });
  await page.getByLabel("Until").fill(today);
  await expect(page).toHaveURL(new RegExp(`action=group.updated.*until=${today}`));
  await page.reload();
  await expect(page.getByRole("button", { name: "Details" })).toHaveCount(1);
  await page.getByLabel("Until").fill("2020-01-31");
  await page.getByLabel("From").fill("2020-01-01");
  await expect(page.getByText("No entry matches")).toBeVisible();
  await inspect(page, "audit-empty");
  await page.getByRole("button", { name: "Clear" }).click();
  await expect(rowOf(page, "Invitation created")).toBeVisible();
});

test("an export follows the filters, and a formula in a name stays text", async ({ page, openAs }) => {
  const owner = await newOwner("Exported", { plan: "pro" });
  // The name of an administrator of no tenant is a cell of its own.
  const administrator = newClient(run("token", ["sub==1+1", "scope=admin:orgs"]));
  await administrator.api.post("/tenants/{id}/groups", { path: { id: owner.tenant }, body: { name: HOSTILE } });
  await openAs(owner, `t/${owner.tenant}/audit?${new URLSearchParams({ actor: "=1+1" })}`);
  const exportAs = async (format: string) => {
    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Export", exact: true }).click();
    await page.getByRole("menuitem", { name: format }).click();
    return readFileSync(await (await download).path(), "utf8");
  };

  const csv = await exportAs("CSV");
  expect(csv).toMatch(/,"?'=1\+1"?,/);
  expect(csv).toContain("<b>bold</b>");
  expect(csv).not.toMatch(/(^|,)"?=/m);
  expect(csv).not.toContain("invitation.created");
  const [line = ""] = (await exportAs("JSON Lines")).split("\n");
  expect(JSON.parse(line)).toMatchObject({ actor: "=1+1", newValues: { name: HOSTILE } });
});

test("a customer's log names who acted as it, and says what an export takes", async ({ page, openAs }) => {
  const reseller = await newOwner("Acting reseller", { reseller: true, plan: "pro" });
  const id = await newTenant("Small customer", { parent: reseller.tenant, plan: "free" });
  await reseller.client.actingAs(id).api.patch("/tenants/{id}/profile", { path: { id }, body: { industry: "Retail" } });
  await openAs(reseller, `t/${id}/audit`);

  await expect(rowOf(page, "Profile updated")).toContainText(
    `${reseller.email} of ${reseller.tenant}Acting as Small customer`,
  );
  await expect(page.getByText("Exporting takes a plan")).toBeVisible();
  await expect(page.getByRole("button", { name: "Export", exact: true })).toBeHidden();
  await page.getByRole("link", { name: "Findings" }).click();
  await expect(page.getByText("No findings")).toBeVisible();
  await inspect(page, "audit-no-findings");
});

test("a finding says how serious it is, and what to do", async ({ page, openAs }) => {
  const owner = await newOwner("Exposed");
  run("tenure", ["job", "run", "security-audit"]);
  await openAs(owner, `t/${owner.tenant}/findings`);

  await expect(rowOf(page, "Owner without a second factor")).toContainText(/High.*Ask the owner to set up TOTP/);
  await inspect(page, "audit-findings");
});
