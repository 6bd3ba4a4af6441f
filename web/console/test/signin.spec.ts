import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { expect, inspect, test } from "./support/fixtures";
import {
  button,
  codeOf,
  heading,
  offerProviders,
  signIn,
  signOut,
  standIn,
  straightBack,
  turnOnTotp,
  WALLET,
} from "./support/signin";
import {
  addToTenant,
  HOSTILE,
  invite,
  linkInMail,
  newEmail,
  newMember,
  newOwner,
  newTenant,
  PASSWORD,
  run,
} from "./support/stack";

const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const profile = (page: Page) => page.getByLabel("First name");

test("the sign-in page loads under 250 KB gzipped, with its font", async ({ page }) => {
  const sizes = new Map<string, Promise<number>>();
  page.on("response", (response) =>
    sizes.set(
      response.url(),
      response.body().then((body) => gzipSync(body).length),
    ),
  );
  await page.goto("sign-in");
  await expect(link(page, "Create an account")).toBeVisible();
  await page.evaluate(() => document.fonts.ready.then(() => undefined));

  expect([...sizes.keys()].filter((url) => url.endsWith(".woff2"))).toHaveLength(1);
  const bytes = (await Promise.all(sizes.values())).reduce((sum, size) => sum + size);
  console.log(`The sign-in page has ${bytes} bytes, gzipped`);
  expect(bytes).toBeLessThan(250_000);
  await inspect(page, "signin-form");
});

test("an invited person registers, and a mail's link does nothing until its button is pressed", async ({
  page,
  expectRefusals,
}) => {
  expectRefusals(400, 401);
  const [tenant, email] = [await newTenant("Invites a newcomer"), newEmail("newcomer")];
  await page.goto(`accept-invitation?token=${await invite(email, tenant, "admin")}`);
  await expect(heading(page, "You are invited")).toBeVisible();
  await inspect(page, "signin-invited");
  await link(page, "Create an account").click();
  await page.getByLabel("First name").fill(HOSTILE);
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill("passwordpassword");
  await expect(page.getByLabel("Organization")).toHaveCount(0);
  await button(page, "Create account").click();
  await expect(page.getByLabel("Password")).toHaveAttribute("aria-invalid", "true");
  await inspect(page, "signin-sign-up");
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
  await expect(heading(page, "Check your mail")).toBeVisible();

  const { path } = await linkInMail(email, /Confirm your email/);
  await page.goto(path);
  await expect(button(page, "Confirm address")).toBeVisible();
  await inspect(page, "signin-verify");
  await page.reload();
  await button(page, "Confirm address").click();
  await link(page, "Sign in").click();
  await signIn(page, email);
  await expect(page).toHaveURL(new RegExp(`/t/${tenant}$`));
  await expect(button(page, "Account menu")).toContainText(HOSTILE);

  await page.goto(path);
  await button(page, "Confirm address").click();
  await expect(page.getByRole("alert")).toContainText("has been used");
  await page.goto("verify-email");
  await expect(heading(page, "This link is incomplete")).toBeVisible();
});

test("a user of several tenants gives a code, picks one and has the choice remembered", async ({
  page,
  expectRefusals,
}) => {
  expectRefusals(401);
  const person = await newOwner("First of two");
  const second = await newTenant(HOSTILE);
  await addToTenant(person, second, "admin");
  const { secret, recoveryCodes } = await turnOnTotp(person);

  await page.goto("account");
  await signIn(page, person.email, "not the password");
  await expect(page.getByRole("alert")).toContainText("password is wrong");
  await signIn(page, person.email);
  await page.getByLabel("Code", { exact: true }).fill("12345");
  await button(page, "Verify").click();
  await expect(page.getByRole("alert")).toContainText("code is wrong");
  await inspect(page, "signin-code");
  await page.getByLabel("Code", { exact: true }).fill(codeOf(secret, "next"));
  await page.keyboard.press("Enter");
  await page.getByLabel("Remember my choice").check();
  await inspect(page, "signin-tenants");
  await page.getByRole("button", { name: HOSTILE }).click();
  await expect(heading(page, "Your account")).toBeVisible();

  await signOut(page);
  await page.goto("sign-in?next=//example.com/account");
  await signIn(page, person.email);
  await page.getByLabel("Code", { exact: true }).fill(recoveryCodes[0] ?? "");
  await button(page, "Verify").click();
  await expect(page).toHaveURL(new RegExp(`/t/${second}$`));
  await page.goto("sign-in?next=/account");
  await expect(heading(page, "Your account")).toBeVisible();
});

test("a forgotten password is reset with the mail's link and the second factor", async ({ page, expectRefusals }) => {
  expectRefusals(401);
  const person = await newOwner("Forgets a password");
  const { secret, recoveryCodes } = await turnOnTotp(person);
  await page.goto("sign-in");
  await link(page, "Forgot it?").click();
  await expect(heading(page, "Reset your password")).toBeVisible();
  await page.getByLabel("Email").fill(person.email);
  await inspect(page, "signin-forgot");
  await button(page, "Send link").click();
  await expect(heading(page, "Check your mail")).toBeVisible();

  await page.goto((await linkInMail(person.email, /Reset your password/)).path);
  await page.getByLabel("New password").fill(`new ${PASSWORD}`);
  await button(page, "Change password").click();
  await page.getByLabel("Code").fill(codeOf(secret, "next"));
  await inspect(page, "signin-reset");
  await button(page, "Change password").click();
  await link(page, "Sign in").click();
  await signIn(page, person.email, `new ${PASSWORD}`);
  await page.getByLabel("Code").fill(recoveryCodes[0] ?? "");
  await button(page, "Verify").click();
  await expect(page).toHaveURL(new RegExp(`/t/${person.tenant}$`));
});

test("an invitation is accepted by signing in, or by one who is signed in", async ({ page }) => {
  const person = await newOwner("Home of a guest");
  const [second, third] = [await newTenant("Second host"), await newTenant("Third host")];
  await page.goto(`accept-invitation?token=${await invite(person.email, second, "admin")}`);
  await link(page, "Sign in").click();
  await signIn(page, person.email);
  await page.getByRole("button", { name: "Second host" }).click();
  await expect(page).toHaveURL(new RegExp(`/t/${second}$`));

  await page.goto(`sign-in?invitation=${await invite(person.email, third, "admin")}`);
  await expect(page.getByText(`Signed in as ${person.email}`)).toBeVisible();
  await inspect(page, "signin-accept");
  expect(await person.client.auth.listTenants()).toHaveLength(2);
  await button(page, "Accept invitation").click();
  await expect(page).toHaveURL(new RegExp(`/t/${third}$`));
});

test("a tenant that requires a second factor has its user enroll, switch or sign out", async ({ page }) => {
  const owner = await newOwner("Strict tenant");
  const person = await newMember(owner.tenant, "admin");
  const lenient = await newTenant("Lenient tenant");
  await addToTenant(person, lenient, "admin");
  await turnOnTotp(owner);
  await owner.client.api.patch("/tenants/{id}/settings", { path: { id: owner.tenant }, body: { requireMfa: true } });
  const enter = async () => {
    await signIn(page, person.email);
    await page.getByRole("button", { name: "Strict tenant" }).click();
    await expect(page.getByText("Strict tenant requires a code")).toBeVisible();
  };

  await page.goto("enroll");
  await enter();
  await inspect(page, "signin-enroll");
  await page.getByRole("button", { name: "Lenient tenant" }).click();
  await expect(page).toHaveURL(new RegExp(`/t/${lenient}$`));
  await button(page, "Switch tenant").click();
  await page.getByRole("menuitem", { name: "Strict tenant" }).click();
  await button(page, "Sign out").click();
  await expect(heading(page, "Sign in")).toBeVisible();

  await page.goto("account");
  await enter();
  await page.getByLabel("Current password").fill(PASSWORD);
  await button(page, "Continue").click();
  const secret = await page.getByRole("group", { name: "Secret", exact: true }).innerText();
  await inspect(page, "signin-enroll-scan");
  await page.getByLabel("Code", { exact: true }).fill(codeOf(secret.trim()));
  await button(page, "Turn on").click();
  await expect(heading(page, "Save your recovery codes")).toBeVisible();
  await inspect(page, "signin-enroll-codes");
  await button(page, "I have saved them").click();
  await expect(page.getByText("On, with 10 recovery codes left")).toBeVisible();
});

test("a session outlasts its token and a reload, in two tabs, until one signs out", async ({
  page,
  context,
  openAs,
}) => {
  await context.clock.install();
  await openAs(await newOwner("Two tabs"), "account");
  await expect(profile(page)).toHaveValue("Owner");
  const other = await context.newPage();
  await other.goto("account");
  await expect(profile(other)).toHaveValue("Owner");

  const tabs = [page, other];
  const refreshes = tabs.map((tab) => tab.waitForResponse("**/auth/refresh"));
  await context.clock.fastForward("16:00");
  await Promise.all(
    tabs.map(async (tab) => {
      await tab.getByLabel("Last name").fill("Later");
      await button(tab, "Save").click();
      await expect(tab.getByText("Your profile is saved")).toBeVisible();
    }),
  );
  expect((await Promise.all(refreshes)).map((answer) => answer.status())).toEqual([200, 200]);

  await Promise.all(tabs.map((tab) => tab.reload()));
  for (const tab of tabs) {
    await expect(tab.getByLabel("Last name")).toHaveValue("Later");
  }
  await signOut(other);
  await expect(heading(page, "Sign in")).toBeVisible();
});

test("an ended session leaves a plain sign-in page, which leads back", async ({ page, openAs, expectRefusals }) => {
  expectRefusals(401);
  const person = await newOwner("Ended elsewhere");
  await page.clock.install();
  await openAs(person, "account");
  await expect(page.getByText("This session")).toBeVisible();
  const requests: string[] = [];
  page.on("request", (request) => request.url().includes("/api/") && requests.push(request.url()));

  const { api } = person.client;
  const browser = (await api.get("/auth/sessions")).data.find(({ current }) => !current);
  await api.delete("/auth/sessions/{sessionId}", { path: { sessionId: browser?.id ?? "" } });
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange", { bubbles: true })));
  await expect(page.getByRole("status")).toHaveText("Your session has ended. Sign in again.");
  await expect(link(page, "Create an account")).toBeVisible();
  await expect(page.locator("body")).not.toContainText(/Ended elsewhere|@example.com/);
  expect(requests.filter((url) => url.endsWith("/refresh"))).toHaveLength(1);
  requests.length = 0;
  await page.clock.runFor("02:00");
  await inspect(page, "signin-ended");
  expect(requests).toEqual([]);

  await signIn(page, person.email);
  await expect(heading(page, "Your account")).toBeVisible();
});

/** Has the real login answer in place of a provider's route, and gives the bodies that the page sent. */
async function logInAt(page: Page, path: string, email: string): Promise<unknown[]> {
  const bodies: unknown[] = [];
  await page.route(`**/auth/${path}`, (route) => {
    const body: { totp?: string } = route.request().postDataJSON();
    bodies.push(body);
    const url = route.request().url().replace(path, "login");
    return route.continue({ url, postData: { email, password: PASSWORD, totp: body.totp } });
  });
  return bodies;
}

test("a login at an identity provider asks for the second factor", async ({ page, baseURL, expectRefusals }) => {
  expectRefusals(401);
  const person = await newOwner("Uses a provider");
  const { secret } = await turnOnTotp(person);
  await offerProviders(page);
  const starts = await standIn(page, "providers/company/start", straightBack(baseURL));
  const callbacks = await logInAt(page, "providers/company/callback", person.email);
  await logInAt(page, "providers/second-factor", person.email);

  await page.goto("sign-up");
  await expect(heading(page, "You need an invitation")).toBeVisible();
  await page.goto("callback/company?error=access_denied");
  await expect(page.getByRole("alert")).toContainText("did not confirm");
  await inspect(page, "signin-provider-refused");
  await link(page, "Start again").click();
  await expect(button(page, "Continue with Company")).toBeVisible();
  await expect(link(page, "Create an account")).toHaveCount(0);
  await inspect(page, "signin-providers");

  await page.goto("sign-in?next=/account&invitation=inv_1");
  await button(page, "Continue with Company").click();
  await page.getByLabel("Code").fill(codeOf(secret, "next"));
  await button(page, "Verify").click();
  await expect(heading(page, "Your account")).toBeVisible();
  expect(starts).toEqual([{ invitation: "inv_1" }]);
  expect(callbacks).toEqual([{ code: "the-code", state: "the-state" }]);
});

test("a wallet signs the server's message", async ({ page }) => {
  const person = await newOwner("Uses a wallet");
  await offerProviders(page);
  const nonces = await standIn(page, "ethereum/nonce", { message: "Hi\n" });
  const logins = await logInAt(page, "ethereum/login", person.email);
  await page.goto("sign-in");
  for (const [refusal, ethereum] of [
    ["has no Ethereum wallet", false],
    ["declined in the wallet", true],
  ] as const) {
    await page.evaluate(
      (present) =>
        Object.assign(window, { ethereum: present && { request: () => Promise.reject({ code: 4001 }) } }) && 0,
      ethereum,
    );
    await button(page, "Continue with Ethereum").click();
    await expect(page.getByRole("alert")).toContainText(refusal);
  }

  await page.reload();
  await button(page, "Continue with Ethereum").click();
  await expect(page).toHaveURL(new RegExp(`/t/${person.tenant}$`));
  expect(nonces).toEqual([{ address: WALLET, chain_id: 137 }]);
  expect(logins).toEqual([{ message: "Hi\n", signature: `0x48690a by ${WALLET}` }]);
});

test("with an outside issuer, the only way in leads there and back", async ({ page, baseURL }) => {
  const tenant = await newTenant("Has an issuer");
  const token = run("token", ["sub=issuer-user", `tenant_id=${tenant}`, "scope=tenants.list agents.read"]);
  // On the console's own origin, because the stack's content security policy names no issuer.
  const url = new URL("/stand-in-issuer", baseURL).href;
  const issuer = { url, clientId: "console", scope: "openid" };
  const discovery = { issuer: url, authorization_endpoint: `${url}/authorize`, token_endpoint: `${url}/token` };
  await page.route("**/config.json", (route) => route.fulfill({ json: { signIn: false, issuer } }));
  await page.route(`${url}/.well-known/*`, (route) => route.fulfill({ json: discovery }));
  await page.route(`${url}/authorize?*`, (route) => {
    const query = new URL(route.request().url()).searchParams;
    const back = `${query.get("redirect_uri")}?code=the-code&state=${query.get("state")}`;
    return route.fulfill({
      contentType: "text/html",
      body: `<link rel="icon" href="data:,"><a href="${back}">Allow</a>`,
    });
  });
  await page.route(`${url}/token`, (route) =>
    route.fulfill({ json: { access_token: token, id_token: token, token_type: "Bearer", expires_in: 3600 } }),
  );

  await page.goto("callback?code=stale&state=unknown");
  await expect(heading(page, "You are not signed in")).toBeVisible();
  await page.goto("account");
  await expect(heading(page, "Sign in")).toBeVisible();
  await expect(page.getByRole("textbox")).toHaveCount(0);
  await inspect(page, "signin-issuer");
  await button(page, "Sign in").click();
  await link(page, "Allow").click();
  await expect(page.getByText("identity provider manages your account")).toBeVisible();
  await expect(button(page, "Account menu")).toContainText("issuer-user");
  await signOut(page);
});
