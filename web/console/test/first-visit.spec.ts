import { expect, inspect, test } from "./support/fixtures";
import { invite, linkInMail, newClient, newEmail, newTenant, PASSWORD } from "./support/stack";

test("a stranger signs up, talks to an agent, sees the run's cost arrive, and leaves it all behind in a switch", async ({
  page,
  context,
}) => {
  const email = newEmail("stranger");
  const menu = page.getByRole("navigation", { name: "Main" });

  await test.step("sign up", async () => {
    await page.goto("");
    await page.getByRole("link", { name: "Create an account" }).click();
    await page.getByLabel("First name").fill("Owner");
    await page.getByLabel("Last name").fill("Example");
    await page.getByLabel("Organization").fill("First Bakery");
    await page.getByLabel(/^Email/).fill(email);
    await page.getByLabel(/^Password/).fill(PASSWORD);
    await page.getByRole("button", { name: "Create account" }).click();
    await page.goto((await linkInMail(email, /Confirm your email/)).path);
    await page.getByRole("button", { name: "Confirm address" }).click();
    await page.getByRole("link", { name: "Sign in" }).click();
    await page.getByLabel(/^Email/).fill(email);
    await page.getByLabel(/^Password/).fill(PASSWORD);
    await page.getByRole("button", { name: "Sign in", exact: true }).click();
    await expect(page.getByRole("heading", { name: "Overview" })).toBeVisible();
  });
  const firstTenant = /\/t\/([^/?]+)/.exec(page.url())?.[1] ?? "";

  await test.step("install an agent, and talk to it", async () => {
    await menu.getByRole("link", { name: "Catalogue" }).click();
    await page.getByRole("region", { name: "Help desk" }).getByRole("button", { name: "Install" }).click();
    const dialog = page.getByRole("dialog");
    await dialog.getByLabel(/^Name/).fill("Bread advisor");
    await dialog.getByLabel(/^Model/).selectOption("demo");
    await dialog.getByLabel("INSTRUCTIONS").fill("Answer questions about bread.");
    await dialog.getByRole("button", { name: "Install agent" }).click();
    await page.getByRole("textbox", { name: "Message" }).fill("Is the rye ready?");
    await page.getByRole("button", { name: "Send" }).click({ timeout: 90_000 });
    await expect(page.getByRole("log")).toContainText("You said: Is the rye ready?");
  });
  const agent = /\/agents\/([^/?]+)/.exec(page.url())?.[1] ?? "";

  const key = await test.step("make a key", async () => {
    await menu.getByRole("link", { name: "API keys" }).click();
    await page.getByRole("button", { name: "Create key" }).first().click();
    await page.getByRole("dialog").getByRole("button", { name: "Create key" }).click();
    const shown = await page.getByRole("group", { name: "API key", exact: true }).innerText();
    await page.getByRole("button", { name: "Done" }).click();
    await expect(page.locator("body")).not.toContainText(shown);
    return shown.trim();
  });

  await test.step("see a run and its cost appear without a reload", async () => {
    await menu.getByRole("link", { name: "Overview" }).click();
    const runs = page.getByRole("group", { name: "Runs", exact: true });
    const cost = page.getByRole("group", { name: "Cost", exact: true });
    await expect(runs.getByText("1", { exact: true })).toBeVisible();
    const before = (await cost.textContent()) ?? "";
    await newClient(key).runs.run(agent, { input: "And the spelt?" });
    await expect(runs.getByText("2", { exact: true })).toBeVisible();
    await expect(cost).not.toHaveText(before);
  });

  await test.step("switch tenant, and find nothing of the first in this tab or another", async () => {
    const person = newClient();
    await person.auth.login({ email, password: PASSWORD });
    const token = await invite(email, await newTenant("Second Garage"), "admin");
    await person.api.post("/auth/accept-invitation", { body: { token } });
    const otherTab = await context.newPage();
    await otherTab.goto(`t/${firstTenant}/agents`);
    await expect(otherTab.getByRole("link", { name: "Bread advisor" })).toBeVisible();

    await page.getByRole("button", { name: "Switch tenant" }).click();
    await inspect(page, "shell-switcher");
    await page.getByRole("menuitem", { name: /Second Garage/ }).click();

    for (const tab of [page, otherTab]) {
      await expect(tab.getByRole("button", { name: "Switch tenant" })).toContainText("Second Garage");
      await expect(tab.getByRole("heading", { name: "Overview" })).toBeVisible();
    }
    for (const name of ["Agents", "API keys", "Runs", "Usage", "Overview"]) {
      await menu.getByRole("link", { name }).click();
      await expect(page.getByRole("heading", { name, level: 1 })).toBeVisible();
      await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
      expect(await page.content()).not.toMatch(new RegExp(`First Bakery|Bread advisor|${firstTenant}|${agent}`));
    }
    expect(await otherTab.content()).not.toMatch(/First Bakery|Bread advisor/);
  });
});
