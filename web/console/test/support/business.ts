import { expect, type Locator, type Page } from "@playwright/test";
import type { Schemas } from "@tenure/sdk";
import { type Person, sql } from "./stack";

export const rowOf = (page: Page, text: string): Locator => page.getByRole("row").filter({ hasText: text });

export async function chooseAction(page: Page, of: string, action: string): Promise<void> {
  await page.getByRole("button", { name: `Actions for ${of}`, exact: true }).click();
  await page.getByRole("menuitem", { name: action, exact: true }).click();
}

/** Submits the open dialog, and waits until it has gone. */
export async function submit(page: Page, button: string): Promise<void> {
  await page.getByRole("dialog").getByRole("button", { name: button, exact: true }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function install(owner: Person, flow: string, fields: Partial<Schemas["NewAgent"]> = {}): Promise<string> {
  const agent = await owner.client.api.post("/tenants/{id}/projects/{project}/agents", {
    path: { id: owner.tenant, project: "default" },
    body: { ...fields, flow: { configMap: flow } },
  });
  return agent.id;
}

export async function untilReady({ client, tenant }: Person, agent: string): Promise<void> {
  const read = () => client.api.get("/tenants/{id}/agents/{agent}", { path: { id: tenant, agent } });
  await expect.poll(async () => (await read()).ready, { timeout: 90_000 }).toBe(true);
}

/** Runs statements in one transaction that sees every tenant's rows. */
export function sqlAcrossTenants(statements: string): string {
  return sql(`BEGIN; SET LOCAL app.across_tenants = on; ${statements}; COMMIT;`);
}
