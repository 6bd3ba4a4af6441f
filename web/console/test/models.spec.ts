import type { Page } from "@playwright/test";
import { expect, inspect, test } from "./support/fixtures";
import { newMember, newOwner, run } from "./support/stack";

const submit = (page: Page, name: string) =>
  page.getByRole("dialog").getByRole("button", { name, exact: true }).click();

async function choose(page: Page, row: string, action: string): Promise<void> {
  await page.getByRole("button", { name: `Actions for ${row}` }).click();
  await page.getByRole("menuitem", { name: action }).click();
}

test("an owner calls a model with the snippet, and changes the routing", async ({ page, openAs }) => {
  const owner = await newOwner("Misers", { routing: { maxPrice: 100 } });
  const body = { scopes: ["inference" as const] };
  const { key } = await owner.client.api.post("/tenants/{id}/keys", { path: { id: owner.tenant }, body });
  await openAs(owner, `t/${owner.tenant}/models`);
  const rowOf = (name: string) =>
    page.getByRole("row").filter({ has: page.getByRole("button", { name: `Show code for ${name}`, exact: true }) });
  await expect(rowOf("demo").getByRole("listitem")).toHaveText([/demo-budget.*Cheaper/, /demo-standard/]);
  await inspect(page, "models-list");

  for (const [model, answer] of [
    ["demo", "You said: Hello"],
    ["demo-embeddings", '"embedding"'],
  ] as const) {
    await rowOf(model).getByRole("button").click();
    const snippet = await page.getByRole("group", { name: "curl snippet" }).innerText();
    expect(run("env", [`TENURE_API_KEY=${key}`, "sh", "-c", snippet])).toContain(answer);
    if (model === "demo") {
      await inspect(page, "models-code");
    }
    await submit(page, "Close");
  }

  await page.getByRole("tab", { name: "Routing" }).click();
  await expect(page.getByRole("region", { name: "Restrictions" })).toContainText("100.00");
  await page.getByLabel("Strategy").selectOption("Cheapest first");
  await page.getByRole("switch", { name: "Miser mode" }).uncheck();
  await page.getByRole("button", { name: "Save changes" }).click();
  await expect(page.getByText("Routing saved")).toBeVisible();
  await page.getByRole("button", { name: "Add alias" }).click();
  await page.getByRole("textbox", { name: "Alias" }).fill("fast");
  await page.getByRole("combobox", { name: "Model" }).selectOption("demo-embeddings");
  await submit(page, "Save alias");
  await choose(page, "fast", "Change model");
  await page.getByRole("combobox", { name: "Model" }).selectOption("demo");
  await submit(page, "Save alias");
  await expect(page.getByRole("cell", { name: /demo$/ })).toBeVisible();
  await inspect(page, "models-routing");

  await page.getByRole("tab", { name: "Models" }).click();
  await expect(rowOf("fast")).toContainText("Alias of demo");
  await expect(rowOf("demo").getByRole("listitem")).toHaveText([/demo-standard.*The default/, /demo-budget/]);
  await page.getByRole("tab", { name: "Routing" }).click();
  await choose(page, "fast", "Remove");
  await submit(page, "Remove alias");
  await expect(page.getByText("No aliases")).toBeVisible();

  await page.getByRole("tab", { name: "Your providers" }).click();
  await expect(page.getByText("Your own providers are not available")).toBeVisible();
  await inspect(page, "models-providers-off");

  await openAs(await newMember(owner.tenant, "member"), `t/${owner.tenant}/models?tab=routing`);
  await expect(page.getByLabel("Strategy")).toBeDisabled();
  await expect(page.getByRole("tab")).toHaveText(["Models", "Routing"]);
});

test("an owner adds, edits, suspends and deletes a provider of their own", async ({ page, openAs }) => {
  const owner = await newOwner("Own Models", { plan: "enterprise" });
  // The key's Secret needs the tenant's namespace.
  run("kubectl", ["wait", "--for=condition=Ready", `tenants.tenure.dev/${owner.tenant}`, "--timeout=60s"]);
  await openAs(owner, `t/${owner.tenant}/models?tab=providers`);
  await expect(page.getByText("No providers yet")).toBeVisible();
  await inspect(page, "models-providers-empty");

  await page.getByRole("button", { name: "Add provider" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name", { exact: true }).fill("local");
  await dialog.getByLabel("Type").selectOption("vLLM");
  await dialog.getByLabel("Check its health").uncheck();
  await dialog.getByLabel("API key").fill("first-key");
  await dialog.getByLabel("Model name").fill("llama");
  await dialog.getByLabel("Input price").fill("0.25");
  await dialog.getByLabel("Tools").check();
  await submit(page, "Add provider");
  await expect(dialog).toContainText("begins with https://");
  await dialog.getByLabel("Address").fill("https://127.0.0.1:9/v1");
  await inspect(page, "models-provider-add");
  await submit(page, "Add provider");
  const row = page.getByRole("row", { name: /local/ });
  await expect(row).toContainText(/Ready.*vLLM.*llama.*Stored/);
  await inspect(page, "models-providers");

  await choose(page, "local", "Edit");
  await dialog.getByRole("button", { name: "Add another model" }).click();
  await dialog.getByLabel("Model name").last().fill("mistral");
  await dialog.getByLabel("Address").fill("https://127.0.0.1:9/v2");
  await submit(page, "Save changes");
  await expect(dialog).toContainText("Give the key for this address");
  await dialog.getByLabel("API key").fill("second-key");
  await submit(page, "Save changes");
  await expect(row).toContainText(/\/v2.*llama, mistral/);
  const path = { id: owner.tenant, modelProvider: `${owner.tenant}.local` };
  expect(await owner.client.api.get("/tenants/{id}/model-providers/{modelProvider}", { path })).toMatchObject({
    healthCheck: false,
    models: [{ name: "llama", price: { input: 0.25, output: 0 }, features: ["tools"] }, { name: "mistral" }],
  });

  await choose(page, "local", "Replace key");
  await dialog.getByLabel("New API key").fill("third-key");
  await submit(page, "Replace key");
  await expect(page.getByText("Key replaced")).toBeVisible();
  await choose(page, "local", "Suspend");
  await submit(page, "Suspend provider");
  await expect(row).toContainText("Suspended");
  await choose(page, "local", "Resume");
  await expect(row).toContainText("Ready");
  await choose(page, "local", "Delete");
  await dialog.getByRole("textbox").fill("local");
  await submit(page, "Delete provider");
  await expect(page.getByText("No providers yet")).toBeVisible();
});
