import { install, sqlAcrossTenants, untilReady } from "./support/business";
import { expect, test } from "./support/fixtures";
import { newEmail, newMember, newTenant, sql } from "./support/stack";

const FOLDER = "../docs/images";
const AGENTS = ["Order support", "Returns desk", "Product search"];
const LIMITS = { requestsPerMinute: 10_000, tokensPerMinute: 10_000_000 };

/** The manual's pictures. The runs are real ones, on the demonstration model, and are spread over the month afterwards. */
test("pictures of a sample tenant", async ({ page, openAs }) => {
  test.setTimeout(600_000);
  const limits = { ...LIMITS, maxSpendPerMonth: 1, maxTokensPerMonth: 500_000 };
  const tenant = await newTenant("Corner Shop", { plan: "pro", limits });
  const owner = await newMember(tenant, "owner", newEmail("owner"));
  const variables = [{ name: "INSTRUCTIONS", value: "Answer the questions of a shop's customers." }];
  const agents: string[] = [];
  for (const displayName of AGENTS) {
    agents.push(await install(owner, "help-desk", { displayName, model: "demo", variables, limits: LIMITS }));
  }
  await Promise.all(agents.map((agent) => untilReady(owner, agent)));

  const today = new Date().getUTCDate();
  for (let day = 1; day <= today; day++) {
    const input = "Where is my order? ".repeat(
      Math.round((40 + 6 * day) * (day % 7 < 2 ? 0.5 : 1) + ((day * 37) % 30)),
    );
    await Promise.all(agents.map((agent) => owner.client.runs.run(agent, { input })));
    const recorded = `SELECT sum(runs) FROM usage_by_day WHERE tenant_id = '${tenant}'`;
    await expect.poll(() => Number(sql(recorded))).toBe(day * agents.length);
    for (const table of ["usage_by_day", "model_usage_by_day"]) {
      const ofToday = `tenant_id = '${tenant}' AND extract(day FROM day) = ${today}`;
      sqlAcrossTenants(`UPDATE ${table} SET day = day - ${today - day} WHERE ${ofToday}`);
    }
  }

  await openAs(owner, "");
  await expect(page.locator(".recharts-surface").first()).toBeVisible();
  await expect(page.getByTestId("live-status")).toHaveText("Live");
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await page.screenshot({ path: `${FOLDER}/overview.png`, animations: "disabled" });
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("html")).toHaveAttribute("data-mantine-color-scheme", "dark");
  await page.screenshot({ path: `${FOLDER}/overview-dark.png`, animations: "disabled" });

  await page.emulateMedia({ colorScheme: "light" });
  await page.goto(`t/${tenant}/agents/${agents[0]}`);
  for (const message of ["Where is my order?", "Can I still change the **delivery address**?"]) {
    await page.getByRole("textbox", { name: "Message" }).fill(message);
    await page.getByRole("button", { name: "Send" }).click();
    await expect(page.getByRole("log")).toContainText(`You said: ${message.replaceAll("*", "")}`);
    await expect(page.getByRole("button", { name: "Stop" })).toHaveCount(0);
  }
  await page.screenshot({ path: `${FOLDER}/chat.png`, animations: "disabled" });
});
