import { expect, type Locator, type Page } from "@playwright/test";

export const rowOf = (within: Page | Locator, text: string): Locator =>
  within.getByRole("row").filter({ hasText: text });

export async function chooseAction(page: Page, row: string, action: string): Promise<void> {
  await page.getByRole("button", { name: `Actions for ${row}`, exact: true }).click();
  await page.getByRole("menuitem", { name: action }).click();
}

/** Presses a dialog's button, after typing the name if it asks for one, and waits for it to close. */
export async function submitDialog(page: Page, button: string, name?: string): Promise<void> {
  const dialog = page.getByRole("dialog");
  if (name) {
    await dialog.getByLabel("to confirm").fill(name);
  }
  await dialog.getByRole("button", { name: button, exact: true }).click();
  await expect(dialog).toBeHidden();
}

export async function pickMember(page: Page, label: string, email: string): Promise<void> {
  await page.getByRole("combobox", { name: label }).fill(email.slice(0, 12));
  await page.getByRole("option", { name: email }).click();
}

/** The browser shows the body of the SDK's requests only if they are intercepted. */
export async function exposeRequestBodies(page: Page): Promise<void> {
  await page.route("**/api/v1/tenants/**", (route) => route.continue());
}
