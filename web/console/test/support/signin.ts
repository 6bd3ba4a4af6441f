import type { Page } from "@playwright/test";
import { TOTP } from "otpauth";
import { expect } from "./fixtures";
import { PASSWORD, type Person } from "./stack";

export const WALLET = "0x00000000000000000000000000000000000000a1";

export const heading = (page: Page, name: string) => page.getByRole("heading", { name, exact: true, level: 1 });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

export async function signIn(page: Page, email: string, password = PASSWORD): Promise<void> {
  await expect(heading(page, "Sign in")).toBeVisible();
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await button(page, "Sign in").click();
}

export async function signOut(page: Page): Promise<void> {
  await button(page, "Account menu").click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(heading(page, "Sign in")).toBeVisible();
}

/** A code works once, so a second one has to be that of the next period. */
export function codeOf(secret: string, period: "now" | "next" = "now"): string {
  return new TOTP({ secret }).generate({ timestamp: Date.now() + (period === "next" ? 30_000 : 0) });
}

export async function turnOnTotp({ client: { api } }: Person): Promise<{ secret: string; recoveryCodes: string[] }> {
  const { secret } = await api.post("/auth/mfa/totp", { body: { password: PASSWORD } });
  const { recovery_codes } = await api.post("/auth/mfa/totp/confirm", { body: { totp: codeOf(secret) } });
  return { secret, recoveryCodes: recovery_codes };
}

/** The stack has no identity provider. This lists one, and adds a wallet whose signature repeats what it was given. */
export async function offerProviders(page: Page): Promise<void> {
  const json = { providers: [{ name: "company", display_name: "Company" }], ethereum: true, sign_up_open: false };
  await page.route("**/auth/providers", (route) => route.fulfill({ json }));
  await page.addInitScript((address) => {
    const answers: Record<string, unknown> = { eth_requestAccounts: [address], eth_chainId: "0x89" };
    const request = async ({ method, params }: { method: string; params?: string[] }) =>
      answers[method] ?? params?.join(" by ");
    Object.assign(window, { ethereum: { request } });
  }, WALLET);
}

/** Answers a route below /auth, and gives the bodies that the page sends to it. */
export async function standIn(page: Page, path: string, json: object): Promise<unknown[]> {
  const bodies: unknown[] = [];
  await page.route(`**/auth/${path}`, (route) => {
    bodies.push(route.request().postDataJSON());
    return route.fulfill({ json });
  });
  return bodies;
}

/** The answer of a provider that sends the browser straight back. */
export const straightBack = (baseURL: string | undefined) => ({
  authorization_url: `${baseURL}callback/company?code=the-code&state=the-state`,
});
