import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { install, rowOf, sqlAcrossTenants, untilReady } from "./support/business";
import { expect, inspect, test } from "./support/fixtures";
import { HOSTILE, newClient, newMember, newOwner, newTenant } from "./support/stack";

const stat = (page: Page, name: string) => page.getByRole("group", { name, exact: true });
const choose = (page: Page, group: string, option: string) =>
  page.getByRole("radiogroup", { name: group }).getByText(option, { exact: true }).click();

test("a new tenant is led to its first run, and then sees what it used", async ({ page, openAs }) => {
  const owner = await newOwner("Fern Studio");
  await openAs(owner, `t/${owner.tenant}`);
  const steps = page.getByRole("region", { name: "Next steps" });
  await expect(steps.getByRole("listitem")).toHaveCount(4);
  await inspect(page, "overview-new");
  await page.getByRole("link", { name: "Runs", exact: true }).click();
  await expect(page.getByText("No runs yet")).toBeVisible();
  await inspect(page, "runs-empty");

  const agent = await install(owner, "chat", { displayName: HOSTILE, model: "demo" });
  const greeter = await install(owner, "greeter", { displayName: "Greeter" });
  await untilReady(owner, agent);
  await page.getByRole("link", { name: "Overview" }).click();
  await expect(steps.getByRole("link", { name: "Open the agent" })).toHaveAttribute("href", new RegExp(agent));
  await expect(page.getByRole("region", { name: "Agents" })).toContainText("1 of 2 needs attention");

  const { key } = await owner.client.api.post("/tenants/{id}/agents/{agent}/keys", {
    path: { id: owner.tenant, agent },
    body: { subject: HOSTILE },
  });
  await owner.client.runs.run(agent, { input: "Hello" });
  await newClient(key).runs.run(agent, { input: "Hello again" });
  await expect(stat(page, "Runs").getByText("2", { exact: true })).toBeVisible();
  await expect(stat(page, "Tokens")).toContainText("of 1M");
  await expect(stat(page, "Cost")).toContainText("of 5.00");
  await expect(stat(page, "Saved")).toContainText("80% less");
  await expect(steps).toBeHidden();
  await expect(page.getByRole("region", { name: "Agents" }).getByRole("listitem")).toContainText([
    "Missing variable",
    HOSTILE,
  ]);
  await expect(page.getByRole("img", { name: /^Cost by day/ })).toBeVisible();
  await inspect(page, "overview-used");

  await page.getByRole("link", { name: "View all" }).click();
  const runs = page.getByRole("table", { name: "Runs", exact: true });
  await expect(runs.getByRole("link", { name: HOSTILE })).toHaveCount(2);
  await expect(runs.getByText("Succeeded")).toHaveCount(2);
  await inspect(page, "runs-list");
  await page.getByLabel("Outcome").selectOption("Timed out");
  await expect(page.getByText("No run matches")).toBeVisible();
  await page.getByLabel("Outcome").selectOption("Succeeded");
  await expect(runs.getByRole("row")).toHaveCount(3);
  await page.getByLabel("Agent", { exact: true }).selectOption("Greeter");
  await expect(page).toHaveURL(new RegExp(`agent=${greeter}`));
  await expect(page.getByText("No run matches")).toBeVisible();

  await page.getByRole("link", { name: "Usage" }).click();
  for (const [by, shown, exported] of [
    ["Agent", HOSTILE, agent],
    ["Model", "demo-budget", "demo-budget"],
    ["User", owner.email, owner.email],
    ["Key", HOSTILE, "'=1+1"],
  ] as const) {
    await choose(page, "Break down by", by);
    await expect(page.getByRole("table", { name: `Usage by ${by}` })).toContainText(shown);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Export CSV" }).click(),
    ]);
    expect(download.suggestedFilename()).toMatch(new RegExp(`^usage-${owner.tenant}-.*-by-${by.toLowerCase()}.csv$`));
    expect(readFileSync(await download.path(), "utf8")).toContain(exported);
  }
  await inspect(page, "usage-by-key");
});

test("an earlier month is shown by its days in UTC", async ({ page, openAs }) => {
  const member = await newMember(await newTenant("Leap Works"), "member");
  sqlAcrossTenants(`
    INSERT INTO usage_by_day
    SELECT '${member.tenant}', DATE '2024-01-31' + day, 'support', 10 * day, 8000 * day, 2000 * day
    FROM generate_series(1, 29) day WHERE day % 7 <> 4;
    INSERT INTO usage_by_agent
    SELECT tenant_id, '2024-02-01', 'support', '', sum(runs), sum(input_tokens), sum(output_tokens)
    FROM usage_by_day WHERE tenant_id = '${member.tenant}' GROUP BY 1;
    INSERT INTO model_usage_by_day
    SELECT tenant_id, day, 'support', true, 'demo-budget', 'demo', runs, 0, input_tokens, 0, output_tokens,
           runs / 1000.0, runs / 2000.0
    FROM usage_by_day WHERE tenant_id = '${member.tenant}'`);
  await openAs(member, `t/${member.tenant}/usage?month=2024-02&by=day`);
  await expect(stat(page, "Runs")).toContainText("3,770");
  await expect(page.getByRole("img", { name: "Cost by day in February 2024, 3.77 in all" })).toBeVisible();
  await expect(rowOf(page, "Feb 29")).toContainText("232,000");
  await inspect(page, "usage-month");
  await choose(page, "Chart", "Tokens");
  await expect(page.getByRole("img", { name: "Tokens by day in February 2024, 3,770,000 in all" })).toBeVisible();

  await page.getByLabel("Month").selectOption({ index: 1 });
  await expect(page.getByText("Nothing was used in this month.")).toBeVisible();
  await expect(page.getByText("No usage")).toBeVisible();
  await inspect(page, "usage-empty");
});

test("a member of one project gets an overview without usage", async ({ page, openAs }) => {
  const owner = await newOwner("Narrow Lane");
  const member = await newMember(owner.tenant, "member");
  await install(owner, "greeter", { displayName: "Greeter" });
  await owner.client.api.patch("/tenants/{id}/users/{userId}", {
    path: { id: owner.tenant, userId: member.userId },
    body: { projects: ["default"] },
  });
  await openAs(member, `t/${member.tenant}`);
  await expect(page.getByRole("region", { name: "Agents" })).toContainText("Greeter");
  await expect(page.getByRole("region", { name: "Next steps" }).getByRole("listitem")).toHaveText([/Talk to it/]);
  await expect(stat(page, "Cost")).toBeHidden();
});
