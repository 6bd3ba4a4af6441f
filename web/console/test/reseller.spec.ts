import { chooseAction, rowOf, submit } from "./support/business";
import { expect, inspect, test } from "./support/fixtures";
import { HOSTILE, linkInMail, newEmail, newOwner, newTenant, run, unique } from "./support/stack";

const RESELLER = { plan: "standard", reseller: true };

test("a reseller creates, changes, blocks, deletes and restores a customer", async ({
  page,
  openAs,
  expectRefusals,
}) => {
  const reseller = await newOwner("Maple Partners", RESELLER);
  const id = unique("lake");
  const email = newEmail("owner");
  const row = rowOf(page, id);
  const dialog = page.getByRole("dialog");
  const stored = () => reseller.client.api.get("/tenants/{id}", { path: { id } });
  await openAs(reseller, `t/${reseller.tenant}/customers`);
  await expect(page.getByText("No customers yet")).toBeVisible();
  await inspect(page, "customers-empty");

  await page.getByRole("button", { name: "New customer" }).click();
  await dialog.getByLabel("Name").fill("Café du Lac");
  await expect(dialog.getByLabel(/^Id/)).toHaveValue("cafe-du-lac");
  await expect(dialog.getByLabel("Plan").getByRole("option")).toHaveText(["Free", "Standard"]);
  await dialog.getByLabel("Owner's email").fill(email);
  await inspect(page, "customers-new");
  await dialog.getByLabel(/^Id/).fill("Not an id");
  await dialog.getByRole("button", { name: "Create" }).click();
  await expect(dialog).toContainText("Use small letters and digits");
  await dialog.getByLabel(/^Id/).fill(id);
  await dialog.getByLabel("Name").fill(HOSTILE);
  // The browser takes this address and the API does not, so only the second of the two requests fails.
  expectRefusals(400, 403);
  await dialog.getByLabel("Owner's email").fill("two..dots@example.com");
  await dialog.getByRole("button", { name: "Create" }).click();
  await expect(dialog).toContainText("its owner is not invited yet");
  await dialog.getByLabel("Owner's email").fill(email);
  await submit(page, "Invite");
  await expect(row).toContainText(HOSTILE);
  await linkInMail(email, /invited/);

  await chooseAction(page, HOSTILE, "Plan and limits");
  await dialog.getByLabel("Plan", { exact: true }).selectOption("Standard");
  await dialog.getByLabel("Agents").fill("999999");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByRole("alert")).toContainText("maxAgents");
  await dialog.getByLabel("Agents").fill("5");
  await inspect(page, "customers-plan");
  await submit(page, "Save");
  await expect(row).toContainText("Standard");
  expect((await stored()).limits).toMatchObject({ maxAgents: 5, maxTokensPerMonth: 10_000_000 });
  await chooseAction(page, HOSTILE, "Plan and limits");
  await expect(dialog.getByLabel("Agents")).toHaveValue("5");
  await dialog.getByLabel("Agents").clear();
  await submit(page, "Save");
  expect((await stored()).limits.maxAgents).toBe(250);

  await chooseAction(page, HOSTILE, "Block");
  await submit(page, "Block");
  await expect(row).toContainText("Blocked");
  await expect(row.getByRole("link")).toBeHidden();
  await chooseAction(page, HOSTILE, "Unblock");
  await expect(row).toContainText("Active");

  await chooseAction(page, HOSTILE, "Delete");
  await expect(dialog.getByRole("button", { name: "Delete" })).toBeDisabled();
  await dialog.getByRole("textbox").fill(HOSTILE);
  await submit(page, "Delete");
  await expect(row).toContainText("Deleted");
  await expect.poll(() => run("kubectl", ["get", "tenant", id, "--ignore-not-found"])).toBe("");
  await chooseAction(page, HOSTILE, "Restore");
  await row.getByRole("link", { name: "Act as" }).click();
  await expect(page.getByText(`You are acting as ${HOSTILE}`)).toBeVisible();
  await expect(page.getByRole("heading", { name: "Overview" })).toBeVisible();
});

test("the tree opens level by level, and a search reaches every level", async ({ page, openAs }) => {
  const reseller = await newOwner("Birch Partners", RESELLER);
  const region = await newTenant("North Region", { parent: reseller.tenant, plan: "standard", reseller: true });
  const synced = await newTenant("Synced Shop", { parent: reseller.tenant });
  run("kubectl", ["annotate", "tenant", synced, "argocd.argoproj.io/tracking-id=tenants"]);
  const oldest = await newTenant("Oldest Branch", { parent: region });
  await Promise.all(Array.from({ length: 19 }, (_, index) => newTenant(`Branch ${index + 1}`, { parent: region })));
  await openAs(reseller, `t/${reseller.tenant}/customers`);
  await expect(rowOf(page, region)).toContainText("20 customers");
  await expect(page.getByRole("row")).toHaveCount(3);

  await chooseAction(page, "North Region", "Add a customer below");
  await page.getByLabel("Name").fill(unique("Newest Branch"));
  await submit(page, "Create");
  await page.getByRole("button", { name: "Customers of North Region" }).click();
  await expect(rowOf(page, "Newest Branch")).toBeVisible();
  await expect(rowOf(page, oldest)).toBeHidden();
  await page.getByRole("button", { name: "next page" }).click();
  await expect(rowOf(page, oldest)).toBeVisible();
  await page.reload();
  await expect(rowOf(page, oldest)).toBeVisible();
  await expect(rowOf(page, synced)).toContainText("GitOps");
  await inspect(page, "customers-tree");

  await chooseAction(page, "Synced Shop", "Plan and limits");
  await expect(page.getByRole("dialog")).toContainText("Managed by GitOps");
  await page.getByRole("button", { name: "Close" }).click();
  await chooseAction(page, "Synced Shop", "Block");
  await submit(page, "Block");
  await expect(rowOf(page, synced)).toContainText("Blocked");

  await page.getByRole("searchbox").fill("oldest");
  await expect(page.getByRole("row")).toHaveText([/Name/, new RegExp(`under ${region}`)]);
  const email = newEmail("owner");
  await chooseAction(page, "Oldest Branch", "Invite an owner");
  await page.getByLabel("Email").fill(email);
  await submit(page, "Invite");
  await linkInMail(email, /invited/);
});
