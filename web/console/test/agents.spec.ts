import type { Locator, Page } from "@playwright/test";
import type { Schemas } from "@tenure/sdk";
import { expect, inspect, test } from "./support/fixtures";
import { HOSTILE, newMember, newOwner, type Person, run, sql, unique } from "./support/stack";

const STARTING = { timeout: 90_000 };
const button = (within: Page | Locator, name: string) => within.getByRole("button", { name, exact: true });
const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();

async function install({ client, tenant }: Person, configMap: string, fields: Partial<Schemas["NewAgent"]>) {
  const path = { id: tenant, project: "default" };
  const body = { flow: { configMap }, ...fields };
  const { id } = await client.api.post("/tenants/{id}/projects/{project}/agents", { path, body });
  return { id, url: `t/${tenant}/agents/${id}` };
}

async function send(page: Page, message: string): Promise<Locator> {
  await page.getByRole("textbox", { name: "Message" }).fill(message);
  await button(page, "Send").click(STARTING);
  return page.getByRole("article", { name: "Reply" }).last();
}

test("an owner installs an agent, chats with it, and calls it with the snippets as copied", async ({
  page,
  openAs,
  context,
}) => {
  const owner = await newOwner("Rye Bakery", { projects: [{ id: "shop", displayName: "Web shop" }] });
  await openAs(owner, `t/${owner.tenant}/agents`);
  await expect(page.getByText("No agents yet")).toBeVisible();
  await inspect(page, "agents-empty");
  await page.getByRole("link", { name: "Browse the catalogue" }).click();
  await expect(page.getByRole("region", { name: "Help desk" })).toContainText("1 variable");
  await expect(page.getByRole("region", { name: "Document search" })).toHaveCount(0);
  await inspect(page, "agents-catalogue");

  await button(page.getByRole("region", { name: "Help desk" }), "Install").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name").fill("Bread advisor");
  await dialog.getByLabel("Project").selectOption("Web shop");
  await dialog.getByLabel("Model").selectOption("demo");
  await dialog.getByLabel("INSTRUCTIONS").fill("Answer questions about bread.");
  await inspect(page, "agents-install");
  await button(dialog, "Install agent").click();
  await expect(page.getByRole("heading", { name: "Bread advisor", exact: true })).toBeVisible();

  const reply = await send(page, "Is the **rye** ready?");
  await expect(reply.locator("strong")).toHaveText("rye");
  await expect(reply).toContainText(/[1-9]\d* tokens · [\d.]+ m?s/);
  await inspect(page, "agents-chat");

  await test.step("HTML, script, images and javascript: links in a reply stay harmless", async () => {
    const box = page.getByRole("textbox", { name: "Message" });
    await box.fill(
      `${HOSTILE} <script>console.error(2)</script> [bad](javascript:console.error(3)) ![spy](https://example.com/a) [good](https://example.com/)`,
    );
    await box.press("Enter");
    await expect(reply).toContainText(`${HOSTILE} <script>console.error(2)</script> bad [Image: spy] good`);
    await expect(page.getByRole("log").locator("img, script, b")).toHaveCount(0);
    await expect(reply.locator("a")).toHaveAttribute("href", "https://example.com/");
    await expect(reply.locator("a")).toHaveAttribute("rel", /noopener noreferrer/);
  });

  await test.step("the snippets work as copied", async () => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    const copy = async (client: string) => {
      await page.getByRole("radiogroup").getByText(client).click();
      await page
        .getByRole("group", { name: `${client} snippet` })
        .getByRole("button")
        .click();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    await openTab(page, "Connect");
    const withoutKey = await copy("curl");
    await inspect(page, "agents-connect-empty");
    await button(page, "Create key").click();
    await button(dialog, "Create key").click();
    const key = (await page.getByRole("group", { name: "API key", exact: true }).innerText()).trim();
    await button(dialog, "Done").click();

    expect(JSON.parse(run("sh", ["-c", await copy("curl")])).output).toContain("You said: Hello");
    expect(JSON.parse(run("env", [`TENURE_API_KEY=${key}`, "sh", "-c", withoutKey])).output).toContain(
      "You said: Hello",
    );
    expect(await copy("JavaScript")).toContain(`apiKey: "${key}"`);
    const servers: Record<string, { url: string; headers: object }> = JSON.parse(await copy("MCP")).mcpServers;
    expect(Object.keys(servers)).toHaveLength(1);
    for (const [name, { url, headers }] of Object.entries(servers)) {
      const call = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name, arguments: { input: "Hi" } } };
      const answer = await fetch(url, {
        method: "POST",
        headers: { ...headers, "Content-Type": "application/json" },
        body: JSON.stringify(call),
      });
      expect(await answer.text()).toContain("You said: Hi");
    }
    expect(await copy("Python")).toContain(`api_key="${key}"`);
    await inspect(page, "agents-connect");

    await page.getByRole("button", { name: /^Actions for/ }).click();
    await page.getByRole("menuitem", { name: "Revoke" }).click();
    await dialog.getByRole("textbox").fill(key.split("_")[1] ?? "");
    await button(dialog, "Revoke key").click();
    await expect(page.getByRole("group", { name: "Python snippet" })).toContainText('os.environ["TENURE_API_KEY"]');
  });

  await openTab(page, "Runs");
  await expect(page.getByRole("table")).toContainText("Succeeded");
  await inspect(page, "agents-runs");
  await openTab(page, "Chat");
  await expect(page.getByRole("log")).toContainText("Is the rye ready?");

  await page.getByRole("link", { name: "← Agents" }).click();
  await expect(page.getByRole("row", { name: /Bread advisor/ })).toContainText(/Ready.*demo.*Web shop/);
  await page.getByRole("searchbox").fill("cake");
  await expect(page.getByText("No agent matches")).toBeVisible();
});

test("a chat keeps its history, can be stopped and started again, and keeps a message that failed", async ({
  page,
  openAs,
  expectRefusals,
}) => {
  const owner = await newOwner("Chatty");
  const agent = await install(owner, "memory", { displayName: "Notes" });
  await openAs(owner, agent.url);
  await expect(await send(page, "first note")).toContainText("0 tokens");
  await expect(await send(page, "second note")).toContainText(/first note.*second note/s);
  await button(page, "New chat").click();
  const reply = await send(page, "third note");
  await expect(reply).toContainText("third note");
  await expect(reply).not.toContainText("first note");

  // The stack's agents answer at once and never fail, so these two answers are the test's.
  await page.route("**/run", () => undefined, { times: 1 });
  await send(page, "never answered");
  await button(page, "Stop").click();
  await expect(reply).toHaveText("Stopped");
  const body =
    'event: token\ndata: {"text":"Half a reply"}\n\nevent: error\ndata: {"code":"RUNTIME_ERROR","message":"The agent failed to answer"}\n\n';
  await page.route("**/run", (route) => route.fulfill({ contentType: "text/event-stream", body }), { times: 1 });
  await send(page, "worth keeping");
  await expect(reply).toContainText(/Half a reply.*The agent failed to answer/);
  await inspect(page, "agents-chat-failed");
  await button(reply, "Try again").click();
  await expect(reply).toContainText("worth keeping");

  expectRefusals(404);
  await page.goto(`t/${owner.tenant}/agents/no-such-agent`);
  await expect(page.getByRole("alert")).toContainText("This cannot be loaded");
});

test("an owner mends a stalled agent, changes it, suspends it and deletes it", async ({
  page,
  openAs,
  expectRefusals,
}) => {
  const owner = await newOwner("Menders");
  const agent = await install(owner, "greeter", {
    displayName: HOSTILE,
    variables: [{ name: "OLD_TOKEN", value: "hidden-value" }],
  });
  await openAs(owner, agent.url);
  await expect(page.getByText("It needs a value for GREETING.")).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(HOSTILE);
  await expect(page.getByRole("log")).toContainText("Waiting for the agent");
  await inspect(page, "agents-stalled");

  await page.getByRole("link", { name: "Set variables" }).click();
  await page.getByRole("textbox", { name: "GREETING" }).fill("Ahoy");
  await page.getByLabel("Name", { exact: true }).fill("Doorman");
  await page.getByLabel("Requests a minute").fill("999999");
  await inspect(page, "agents-settings");
  expectRefusals(403);
  await button(page, "Save changes").click();
  await expect(page.getByRole("alert").filter({ hasText: /requestsPerMinute/ })).toBeVisible();
  await page.getByLabel("Requests a minute").fill("30");
  await button(page, "Save changes").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Doorman");
  await expect(page.getByRole("textbox", { name: "GREETING" })).toHaveValue("");

  await button(page, "Remove OLD_TOKEN").click();
  await page.getByLabel("New variable").fill("NEW_TOKEN");
  await page.getByLabel("New variable").press("Enter");
  await page.getByLabel("NEW_TOKEN", { exact: true }).fill("another-secret");
  await expect(page.getByLabel("NEW_TOKEN", { exact: true })).toHaveAttribute("type", "password");
  await page.getByLabel("Requests a minute").fill("");
  const patch = page.waitForRequest((request) => request.method() === "PATCH");
  await button(page, "Save changes").click();
  expect((await patch).postDataJSON()).toEqual({
    limits: { requestsPerMinute: null },
    variables: [{ name: "GREETING" }, { name: "NEW_TOKEN", value: "another-secret" }],
  });
  await expect(button(page, "Discard")).toHaveCount(0);

  await button(page, "Suspend agent").click();
  await expect(page.getByText("This agent is suspended")).toBeVisible();
  await button(page, "Resume").click();
  await openTab(page, "Chat");
  await expect(await send(page, "sailor")).toContainText(/Ahoy.*sailor/);

  sql(`INSERT INTO agent_failure VALUES ('${owner.tenant}', '${agent.id}', now(), 'LanguageModel-llm', 'model_error')`);
  await page.reload();
  await expect(page.getByText(/The model gave an error on/)).toBeVisible();
  await expect(page.getByRole("link", { name: "Check models" })).toHaveAttribute("href", /\/models$/);
  await page.getByRole("link", { name: "← Agents" }).click();
  await expect(page.getByRole("row", { name: /Doorman/ })).toContainText("The model gave an error");
  await inspect(page, "agents-list");

  await page.getByRole("link", { name: "Doorman" }).click();
  await openTab(page, "Settings");
  await button(page, "Delete agent").click();
  await page.getByLabel("Type Doorman to confirm").fill("Doorman");
  await button(page.getByRole("dialog"), "Delete agent").click();
  await expect(page.getByText("No agents yet")).toBeVisible();
});

test("an agent that Argo CD or Flux manages is read-only, and so is every agent for a member", async ({
  page,
  openAs,
}) => {
  const owner = await newOwner("Synced");
  const marks = [
    { annotations: { "argocd.argoproj.io/tracking-id": "tenants:tenure.dev/AgentInstance:/synced" } },
    { labels: { "kustomize.toolkit.fluxcd.io/name": "tenants" } },
  ];
  await openAs(owner, `t/${owner.tenant}/agents`);
  const expectReadOnly = async () => {
    await expect(page.getByRole("region", { name: "Details" })).toContainText("Requests a minute");
    await expect(page.getByRole("main").getByRole("textbox")).toHaveCount(0);
    await expect(page.getByRole("main").getByRole("button")).toHaveCount(0);
  };
  for (const mark of marks) {
    const name = unique("synced");
    const spec = { tenant: owner.tenant, flow: { configMap: "echo" } };
    run(
      "kubectl",
      ["apply", "-f", "-"],
      JSON.stringify({ apiVersion: "tenure.dev/v1", kind: "AgentInstance", metadata: { name, ...mark }, spec }),
    );
    await expect(() =>
      owner.client.api.get("/tenants/{id}/agents/{agent}", { path: { id: owner.tenant, agent: name } }),
    ).toPass(STARTING);
    await page.goto(`t/${owner.tenant}/agents/${name}?tab=settings`);
    await expect(page.getByText("Managed by GitOps")).toBeVisible();
    await expectReadOnly();
  }
  await inspect(page, "agents-gitops");

  const agent = await install(owner, "echo", {});
  await openAs(await newMember(owner.tenant, "member"), `${agent.url}?tab=settings`);
  await expectReadOnly();
  await openTab(page, "Connect");
  await expect(page.getByText("Ask an owner or an admin for a key")).toBeVisible();
  await expect(button(page, "Create key")).toHaveCount(0);

  await page.route("**/config.json", (route) => route.fulfill({ json: { signIn: true } }));
  await page.goto(agent.url);
  await expect(page.getByText("has not published its gateway's address")).toBeVisible();
});
