import type { Page } from "@playwright/test";
import { TOTP } from "otpauth";
import { expect, inspect, test } from "./support/fixtures";
import { chooseAction, exposeRequestBodies, pickMember, rowOf, submitDialog } from "./support/people";
import {
  addToTenant,
  HOSTILE,
  linkInMail,
  newMember,
  newOwner,
  PASSWORD,
  type Person,
  run,
  sql,
} from "./support/stack";

const MAIL = /Confirm the transfer/;

/** Ends the present waiting time at once. */
const skipWait = (tenant: string) =>
  sql(`UPDATE ownership_transfer SET step_ends_at = started_at WHERE tenant_id = '${tenant}'`);

/** That ends the browser's session, so it signs in again. The function that it returns gives an unused code. */
async function addSecondFactor(page: Page, { email, client: { api } }: Person): Promise<() => string> {
  await page.goto("no/such/page");
  await expect(page.getByRole("heading", { name: "There is no such page" })).toBeVisible();
  const { secret } = await api.post("/auth/mfa/totp", { body: { password: PASSWORD } });
  const totp = new TOTP({ secret });
  const { recovery_codes } = await api.post("/auth/mfa/totp/confirm", { body: { totp: totp.generate() } });
  const login = JSON.stringify({ email, password: PASSWORD, recovery_code: recovery_codes[0] });
  await page.evaluate((body) => fetch("../api/v1/auth/login", { method: "POST", body }), login);
  return () => totp.generate({ timestamp: Date.now() + 30_000 });
}

test("an owner changes the tenant, its projects, profile and sign-in", async ({ page, openAs, expectRefusals }) => {
  const owner = await newOwner("Settings", { plan: "standard", limits: { maxAgents: 7 } });
  const { api } = owner.client;
  const path = { id: owner.tenant };
  await openAs(owner, `t/${owner.tenant}/settings`);
  await exposeRequestBodies(page);
  const saveButton = page.getByRole("button", { name: "Save" });
  const save = async () => {
    const answer = page.waitForResponse((response) => response.request().method() === "PATCH");
    await saveButton.click();
    return (await answer).request().postDataJSON();
  };

  await expect(page.getByRole("region", { name: "Plan" })).toContainText("Agents7Users25");
  await page.getByLabel("Name").fill(HOSTILE);
  await page.getByLabel("Allowed origins").fill("https://shop.example/\nhttps://app.example");
  await page.getByRole("button", { name: "Add project" }).click();
  await page.getByRole("dialog").getByLabel("Id").fill("support");
  await submitDialog(page, "Add");
  await expect(rowOf(page, "support")).toBeVisible();
  expect(await save()).toEqual({ name: HOSTILE, origins: ["https://shop.example", "https://app.example"] });
  await expect(page.getByRole("button", { name: "Switch tenant" })).toContainText(HOSTILE);
  await inspect(page, "settings-general");
  await chooseAction(page, "support", "Remove");
  await submitDialog(page, "Remove", "support");
  await expect(rowOf(page, "support")).toBeHidden();

  await page.getByRole("tab", { name: "Profile" }).click();
  await page.getByLabel("Legal name").fill(HOSTILE);
  await page.getByLabel("City").fill("Berlin");
  await page.getByLabel("Country code").fill("de");
  await page.getByLabel("Logo URL").fill("http://logo.example/logo.png");
  expectRefusals(400);
  await save();
  await expect(page.getByLabel("Logo URL")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Logo URL").clear();
  await save();
  await expect(page.getByLabel("Country code")).toHaveValue("DE");
  await inspect(page, "settings-profile");
  await page.getByLabel("City").clear();
  expect(await save()).toEqual({ address: { city: null } });
  expect(await api.get("/tenants/{id}/profile", { path })).toEqual({ legalName: HOSTILE, address: { country: "DE" } });

  await page.getByRole("tab", { name: "Security" }).click();
  await page.getByLabel("Require a second factor").check();
  await expect(page.getByText("You have no second factor")).toBeVisible();
  await inspect(page, "settings-security");
  await page.getByLabel("Require a second factor").uncheck();
  await page.getByLabel("A sign-in lasts").selectOption("8 hours");
  await save();
  expect(await api.get("/tenants/{id}/settings", { path })).toEqual({ requireMfa: false, sessionLifetimeMinutes: 480 });
});

test("a tenant that GitOps manages is read-only", async ({ page, openAs }) => {
  const owner = await newOwner("Synced");
  run("kubectl", [
    "annotate",
    "tenant",
    owner.tenant,
    `argocd.argoproj.io/tracking-id=tenants:tenure.dev/Tenant:/${owner.tenant}`,
  ]);
  const read = () => owner.client.api.get("/tenants/{id}", { path: { id: owner.tenant } });
  await expect.poll(async () => (await read()).managedByGitOps).toBe(true);
  await openAs(owner, `t/${owner.tenant}/settings`);

  await expect(page.getByText("Managed by GitOps")).toBeVisible();
  await expect(page.getByLabel("Name")).not.toBeEditable();
  await expect(page.getByRole("button", { name: /Save|Add project/ })).toHaveCount(0);
  await inspect(page, "settings-gitops");
});

test("the ownership passes to a member in five steps", async ({ page, openAs }) => {
  const owner = await newOwner("Handover");
  const heir = await newMember(owner.tenant, "member");
  const ownership = `t/${owner.tenant}/settings?tab=ownership`;
  const step = async () =>
    (await owner.client.api.get("/tenants/{id}/transfer-ownership", { path: { id: owner.tenant } }))?.step;
  await openAs(owner, ownership);

  await page.getByRole("button", { name: "Start a transfer" }).click();
  await pickMember(page, "New owner", heir.email);
  await page.getByLabel("Your password").fill(PASSWORD);
  await inspect(page, "settings-start-transfer");
  await submitDialog(page, "Start transfer");
  await expect(page.locator("[aria-current=step]")).toContainText("First confirmation");

  await page.goto((await linkInMail(owner.email, MAIL)).path);
  await expect(page.getByText("the first of your two confirmations")).toBeVisible();
  expect(await step()).toBe("first-confirmation");
  await page.getByRole("button", { name: "Confirm" }).click();
  await expect(page.getByText(`The next mail goes to ${owner.email}`)).toBeVisible();
  await page.reload();
  await expect(page.getByText("Nothing to confirm now")).toBeVisible();

  skipWait(owner.tenant);
  await page.goto((await linkInMail(owner.email, MAIL)).path);
  await page.getByRole("button", { name: "Confirm" }).click();
  await expect(page.getByText(`The next mail goes to ${heir.email}`)).toBeVisible();
  skipWait(owner.tenant);
  const acceptance = (await linkInMail(heir.email, MAIL)).path;
  await page.goto(ownership);
  await expect(page.locator("[aria-current=step]")).toContainText("Acceptance");
  await inspect(page, "settings-ownership");

  await page.goto(acceptance);
  await expect(page.getByText(`This step is for ${heir.email}`)).toBeVisible();
  await page.getByRole("button", { name: "Sign in as somebody else" }).click();
  await expect(page).toHaveURL(
    (url) => url.pathname.endsWith("/sign-in") && url.searchParams.get("next") === `/${acceptance}`,
  );
  await openAs(heir, acceptance);
  await expect(page.getByText("An owner needs a second factor")).toBeVisible();
  const nextCode = await addSecondFactor(page, heir);
  await page.goto(acceptance);
  await page.getByLabel("Your password").fill(PASSWORD);
  await inspect(page, "settings-accept-transfer");
  await page.getByLabel("Code from your authenticator app").fill(nextCode());
  await page.getByRole("button", { name: "Accept the ownership" }).click();
  await expect(page.getByText("You are now the owner of Handover")).toBeVisible();
  expect((await owner.client.api.get("/caller")).role).toBe("member");
});

test("a link for another tenant offers to switch, and its transfer can be cancelled", async ({ page, openAs }) => {
  const person = await newOwner("Elsewhere");
  const owner = await newOwner("Second thoughts");
  await openAs(person, "confirm-transfer");
  await expect(page.getByText("This link is incomplete")).toBeVisible();
  const link = `confirm-transfer?token=own_unused&tenant=${owner.tenant}`;
  await page.goto(link);
  await expect(page.getByText("you are no member of")).toBeVisible();

  await addToTenant(person, owner.tenant, "member");
  const body = { newOwnerId: person.userId, password: PASSWORD };
  await owner.client.api.post("/tenants/{id}/transfer-ownership", { path: { id: owner.tenant }, body });
  await page.reload();
  await page.getByRole("button", { name: "Switch tenant" }).click();
  await expect(page.getByText(`This step is for ${owner.email}`)).toBeVisible();

  await page.goto(`t/${owner.tenant}/settings?tab=ownership`);
  await page.getByRole("button", { name: "Cancel transfer" }).click();
  await submitDialog(page, "Cancel transfer");
  await expect(page.getByText(`The last transfer, to ${person.email}, was cancelled`)).toBeVisible();
  await expect(page.getByRole("button", { name: "Start a transfer" })).toBeHidden();
  await inspect(page, "settings-transfer-cancelled");
  await page.goto(link);
  await expect(page.getByText("this link no longer works")).toBeVisible();
});
