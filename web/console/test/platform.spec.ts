import { chooseAction, install, rowOf, sqlAcrossTenants, submit, untilReady } from "./support/business";
import { expect, inspect, test } from "./support/fixtures";
import { administrator, HOSTILE, newMember, newOwner, run, unique } from "./support/stack";

test("the administrator sees the platform's totals, what is stalled, providers and jobs", async ({ page, openAs }) => {
  const [admin, owner] = await Promise.all([newMember("system", "admin"), newOwner("Watched Shop")]);
  const stalled = await install(owner, "greeter");
  const agent = await install(owner, "chat", { model: "demo" });
  await untilReady(owner, agent);
  await owner.client.runs.run(agent, { input: "Hello" });
  const navigation = page.getByRole("navigation", { name: "Main" });

  await openAs(admin, "platform");
  await expect(page.getByRole("group", { name: "Saved" })).toContainText("% less");
  await expect(page.getByRole("table", { name: "Usage by model" })).toContainText("demo-budget");
  await expect(page.getByRole("img", { name: /^Cost by day/ })).toBeVisible();
  await expect(page.getByRole("listitem").filter({ hasText: "Stalled resources" })).toHaveText(/resources[1-9]/);
  await inspect(page, "platform-summary");

  await page.getByRole("link", { name: "Stalled resources" }).click();
  // Other tests leave agents stalled too, so this one can be on any page.
  const table = page.getByRole("table", { name: "Stalled" });
  await expect(table).toBeVisible();
  await expect(async () => {
    const { data } = await administrator().api.get("/stalled", { query: { limit: 100 } });
    await page.goto(`platform/stalled?page=${Math.floor(data.findIndex(({ id }) => id === stalled) / 20) + 1}`);
    await expect(rowOf(page, stalled)).toContainText("GREETING", { timeout: 10_000 });
  }).toPass({ timeout: 60_000 });
  await expect(table.getByRole("link", { name: stalled })).toHaveAttribute("href", /\/t\/watched-shop-.*\/agents\//);
  await inspect(page, "platform-stalled");

  await navigation.getByRole("link", { name: "Model providers" }).click();
  await expect(rowOf(page, "demo-standard")).toContainText(/Healthy.*2\.50 \/ 10\.00/);
  await inspect(page, "platform-providers");
  await rowOf(page, "demo-standard").getByRole("button", { name: "Details" }).click();
  await expect(page.getByRole("dialog").getByRole("row", { name: "demo-embeddings" })).toContainText("0.10");
  await inspect(page, "platform-provider");
  await page.getByRole("button", { name: "Close" }).click();

  await navigation.getByRole("link", { name: "Jobs" }).click();
  await expect(page.getByRole("table", { name: "Jobs" }).getByRole("row")).toHaveCount(5);
  run("tenure", ["job", "run", "security-audit"]);
  await page.getByRole("button", { name: "Refresh" }).click();
  await expect(rowOf(page, "security-audit")).toContainText("Succeeded");
  await inspect(page, "platform-jobs");
});

test("the administrator creates and blocks a tenant, and disables an account", async ({ page, openAs }) => {
  const [admin, owner] = await Promise.all([newMember("system", "admin"), newOwner("Locked Out")]);
  const id = unique("wholesale");
  await openAs(admin, "platform/tenants");
  await expect(page.getByRole("table", { name: "Tenants" })).toBeVisible();
  await inspect(page, "platform-tenants");
  await page.getByRole("button", { name: "New tenant" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel(/^Id/).fill(id);
  await dialog.getByLabel("Name").fill(HOSTILE);
  await dialog.getByLabel("Plan").selectOption("Pro");
  await dialog.getByLabel("Role").selectOption("Provider");
  await dialog.getByLabel("Reseller").check();
  await inspect(page, "platform-new-tenant");
  await submit(page, "Create");
  const created = await administrator().api.get("/tenants/{id}", { path: { id } });
  expect(created).toMatchObject({ name: HOSTILE, plan: "pro", role: "provider", reseller: true });

  await page.getByRole("searchbox").fill(id);
  await expect(page.getByRole("row")).toHaveCount(2);
  await chooseAction(page, HOSTILE, "Block");
  await submit(page, "Block");
  await expect(rowOf(page, id)).toContainText("Blocked by the platform");
  await page.getByLabel("Status").selectOption("Active");
  await expect(page.getByText("Nothing matches")).toBeVisible();
  await page.getByLabel("Status").selectOption("Blocked or suspended");
  await expect(rowOf(page, id)).toContainText(HOSTILE);

  await page.getByRole("link", { name: "Accounts" }).click();
  await expect(page.getByRole("table", { name: "Accounts" })).toBeVisible();
  await inspect(page, "platform-accounts");
  await page.getByRole("searchbox").fill(admin.email);
  await expect(page.getByRole("row")).toHaveCount(2);
  await expect(rowOf(page, admin.email).getByRole("button")).toHaveCount(0);
  await page.getByRole("searchbox").fill(owner.email);
  await chooseAction(page, owner.email, "Disable");
  await submit(page, "Disable");
  await expect(rowOf(page, owner.email)).toContainText("Disabled");
  await expect(owner.client.api.get("/auth/me")).rejects.toMatchObject({ status: 401 });
  await chooseAction(page, owner.email, "Enable");
  await expect(rowOf(page, owner.email)).toContainText("Active");
});

test("among 10,000 tenants, the list and the search read one page at a time @scale", async ({ page, openAs }) => {
  const admin = await newMember("system", "admin");
  const prefix = unique("many");
  const mine = `tenant_id LIKE '${prefix}-%'`;
  // The operator leaves deleted tenants alone, and old ones stay off the first page of other tests.
  sqlAcrossTenants(`
    INSERT INTO agent_tenant (tenant_id, display_name, created_at, organization_id, plan, role, audit_retention_days,
                              external_ids, spec, status, cluster_id, resource_uid, resource_generation)
    SELECT '${prefix}-' || n, 'Shop ' || n || ' of ${prefix}', TIMESTAMPTZ '2020-01-01' - n * INTERVAL '1 minute',
           gen_random_uuid(), 'free', 'buyer', 90, '{}', '{}', 'deleted', 'none', gen_random_uuid(), 1
    FROM generate_series(1, 10000) n;
    INSERT INTO tenant_closures (ancestor_id, descendant_id, depth)
    SELECT tenant_id, tenant_id, 0 FROM agent_tenant WHERE ${mine}`);
  try {
    // Live events from other tests repeat a request, so it is the different ones that are counted.
    const requests = new Set<string>();
    page.on("request", (request) => request.url().includes("/api/v1/tenants") && requests.add(request.url()));
    const rows = page.getByRole("table", { name: "Tenants" }).locator("tbody tr");
    await openAs(admin, "platform/tenants");
    await expect(page.getByText(/^1–20 of 10,\d{3}$/)).toBeVisible();
    await expect(rows).toHaveCount(20);

    await page.getByRole("searchbox").fill(prefix);
    await expect(page.getByText("1–20 of 10,000", { exact: true })).toBeVisible();
    await expect(rows.first()).toContainText(`Shop 1 of ${prefix}`);
    await page.getByRole("button", { name: "500", exact: true }).click();
    await expect(rows.last()).toContainText(`Shop 10000 of ${prefix}`);
    await expect(rows).toHaveCount(20);

    const answered = page.waitForEvent("requestfinished", (request) => request.url().includes("7777"));
    await page.getByRole("searchbox").fill(`SHOP 7777 of ${prefix}`);
    await expect(rows).toContainText([`${prefix}-7777`]);
    await expect(rows).toHaveCount(1);
    expect([...requests]).toHaveLength(4);
    console.log(`A search among 10,000 tenants took ${Math.round((await answered).timing().responseEnd)} ms`);
  } finally {
    sqlAcrossTenants(`DELETE FROM tenant_closures WHERE ${mine}; DELETE FROM agent_tenant WHERE ${mine}`);
  }
});
