import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, inspect, test } from "./support/fixtures";
import { exposeRequestBodies } from "./support/people";
import { button, codeOf, heading, offerProviders, signIn, standIn, straightBack, WALLET } from "./support/signin";
import {
  administrator,
  HOSTILE,
  linkInMail,
  newClient,
  newEmail,
  newMember,
  newOwner,
  newTenant,
  PASSWORD,
} from "./support/stack";

/** Fills the open dialog's fields by their labels, and presses its button. */
async function submit(page: Page, name: string, fields: Record<string, string> = {}): Promise<void> {
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(fields)) {
    await dialog.getByLabel(label, { exact: true }).fill(value);
  }
  await dialog.getByRole("button", { name, exact: true }).click();
}

const PROOF = { "Current password": PASSWORD };

test("a user changes their profile, address and password", async ({ page, openAs, expectRefusals }) => {
  expectRefusals(400, 401);
  const person = await newOwner("Edits an account");
  await openAs(person, "account");
  await expect(page.getByText("First transfer or delete what you own: Edits an account.")).toBeVisible();
  await expect(button(page, "Erase account")).toBeDisabled();
  await inspect(page, "account-page");

  await page.getByLabel("First name").fill(HOSTILE);
  await page.getByLabel("Phone").fill("none");
  await button(page, "Save").click();
  await expect(page.getByLabel("Phone")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Phone").fill("+1 555 0100");
  await button(page, "Save").click();
  await expect(button(page, "Account menu")).toContainText(HOSTILE);
  await page.getByLabel("Phone").clear();
  await exposeRequestBodies(page);
  const patch = page.waitForRequest((request) => request.method() === "PATCH");
  await button(page, "Save").click();
  expect((await patch).postDataJSON()).toEqual({ phone: null });

  const email = newEmail("moved");
  await button(page, "Change email").click();
  await submit(page, "Send link", { "New email": email, "Current password": "not the password" });
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("password is wrong");
  await inspect(page, "account-email");
  await submit(page, "Send link", PROOF);
  await expect(page.getByText(`To move to ${email}`)).toBeVisible();
  await page.goto((await linkInMail(email, /Confirm your new email/)).path);
  await button(page, "Confirm address").click();
  await page.getByRole("link", { name: "Go to your account" }).click();
  await expect(page.getByRole("region", { name: "Sign-in" })).toContainText(email);

  await button(page, "Change password").click();
  await submit(page, "Save password", { ...PROOF, "New password": `new ${PASSWORD}` });
  await expect(page.getByText("Your password is saved")).toBeVisible();
  const { auth } = newClient();
  await auth.login({ email, password: `new ${PASSWORD}` });
  expect(auth.state).toMatchObject({ userId: person.userId });
});

test("a user turns the second factor on, replaces its recovery codes and turns it off", async ({ page, openAs }) => {
  await openAs(await newOwner("Adds a factor"), "account");
  const shownCodes = async () =>
    (await page.getByRole("group", { name: "Recovery codes", exact: true }).innerText()).trim().split("\n");
  await button(page, "Turn on").click();
  await submit(page, "Continue", PROOF);
  const secret = (await page.getByRole("group", { name: "Secret", exact: true }).innerText()).trim();
  await inspect(page, "account-scan");
  await submit(page, "Turn on", { Code: codeOf(secret) });
  const first = await shownCodes();
  expect(first).toHaveLength(10);
  await inspect(page, "account-codes");
  const download = page.waitForEvent("download");
  await submit(page, "Download");
  expect(readFileSync(await (await download).path(), "utf8")).toBe(`${first.join("\n")}\n`);
  await submit(page, "I have saved them");

  await button(page, "New recovery codes").click();
  await submit(page, "Replace codes", { ...PROOF, Code: codeOf(secret, "next") });
  const [code = ""] = await shownCodes();
  expect(first).not.toContain(code);
  await submit(page, "I have saved them");

  await button(page, "Turn off").click();
  await submit(page, "Turn off", { ...PROOF, Code: code });
  await expect(button(page, "Turn on")).toBeVisible();
});

test("a user of a blocked tenant ends another session, and erases the account", async ({
  page,
  openAs,
  expectRefusals,
}) => {
  expectRefusals(401, 402);
  const person = await newMember(await newTenant("Loses a member"), "admin");
  await openAs(person, "account");
  const sessions = page.getByRole("table", { name: "Sessions" });
  await expect(sessions.getByRole("row", { name: "This session" })).toContainText("Chrome on Linux");
  await administrator().api.patch("/tenants/{id}/block", { path: { id: person.tenant } });

  await sessions.getByRole("button", { name: "End the session" }).click();
  await expect(sessions.getByRole("row")).toHaveCount(2);
  await expect(person.client.auth.refresh().then(() => person.client.auth.state.status)).resolves.toBe("signedOut");

  await button(page, "Erase account").click();
  await expect(page.getByRole("dialog").getByRole("button", { name: "Erase account" })).toBeDisabled();
  await inspect(page, "account-erase");
  await submit(page, "Erase account", { [`Type ${person.email} to confirm`]: person.email, ...PROOF });
  await signIn(page, person.email);
  await expect(page.getByRole("alert")).toContainText("password is wrong");
});

test("a user links a provider and a wallet, and unlinks one", async ({ page, openAs, baseURL }) => {
  const identity = {
    id: "one",
    provider: "company",
    issuer: "company",
    label: HOSTILE,
    linked_at: "2026-01-02T03:04:05Z",
  };
  const identities = { data: [] as object[] };
  await offerProviders(page);
  await standIn(page, "identities", identities);
  const starts = await standIn(page, "providers/company/link", straightBack(baseURL));
  const callbacks = await standIn(page, "providers/company/link-callback", identity);
  const nonces = await standIn(page, "ethereum/link-nonce", { message: "Hi" });
  const signatures = await standIn(page, "ethereum/link", identity);
  const unlinks = await standIn(page, "identities/one/unlink", {});
  await openAs(await newOwner("Links identities"), "account");
  await expect(page.getByText("Nothing is linked")).toBeVisible();

  await button(page, "Link an identity").click();
  identities.data.push(identity);
  await submit(page, "Continue", PROOF);
  await expect.poll(() => callbacks).toEqual([{ code: "the-code", state: "the-state" }]);
  expect(starts).toEqual([{ password: PASSWORD }]);

  await button(page, "Link an identity").click();
  await page.getByLabel("Provider", { exact: true }).selectOption("Ethereum");
  identities.data.push({ ...identity, id: "two", provider: "ethereum", label: WALLET });
  await submit(page, "Continue", PROOF);
  await expect(page.getByRole("row", { name: WALLET })).toContainText("Ethereum");
  await expect(page.getByRole("row", { name: "Company" })).toContainText(HOSTILE);
  expect(nonces).toEqual([{ address: WALLET, chain_id: 137, password: PASSWORD }]);
  expect(signatures).toEqual([{ message: "Hi", signature: `0x4869 by ${WALLET}` }]);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await inspect(page, "account-identities");

  await button(page, "Unlink Company").click();
  await submit(page, "Unlink", PROOF);
  await expect(page.getByText("The identity is unlinked")).toBeVisible();
  expect(unlinks).toEqual([{ password: PASSWORD }]);
});

test("a user without a password is offered a fresh sign-in as proof", async ({ page, openAs, baseURL }) => {
  const person = await newOwner("Has no password");
  await offerProviders(page);
  await standIn(page, "me", { ...(await person.client.api.get("/auth/me")), has_password: false });
  const starts = await standIn(page, "providers/company/start", { authorization_url: `${baseURL}account` });
  const changes = await standIn(page, "change-password", {});
  await openAs(person, "account");

  await button(page, "Set password").click();
  await page.getByRole("link", { name: "Sign in again" }).click();
  await expect(heading(page, "Sign in")).toBeVisible();
  await button(page, "Continue with Company").click();
  await button(page, "Set password").click();
  await submit(page, "Save password", { "New password": PASSWORD });
  await expect(page.getByText("Your password is saved")).toBeVisible();
  expect(starts).toEqual([{ fresh: true }]);
  expect(changes).toEqual([{ new_password: PASSWORD }]);
});
