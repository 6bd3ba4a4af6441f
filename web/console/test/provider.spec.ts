import { install, rowOf, untilReady } from "./support/business";
import { expect, inspect, test } from "./support/fixtures";
import { HOSTILE, newOwner, run, unique } from "./support/stack";

test("a provider sees who runs its offering and how much, and nothing of their data", async ({ page, openAs }) => {
  const [provider, buyer] = await Promise.all([newOwner("Flow Makers", { role: "provider" }), newOwner("Pine Buyer")]);
  await buyer.client.api.patch("/tenants/{id}", { path: { id: buyer.tenant }, body: { name: HOSTILE } });
  await openAs(provider, `t/${provider.tenant}/offerings`);
  await expect(page.getByText("No offerings yet")).toBeVisible();
  await inspect(page, "offerings-empty");

  const flow = unique("welcome");
  const { data } = JSON.parse(run("kubectl", ["get", "configmap", "greeter", "-n", "tenure-flows", "-o", "json"]));
  const annotations = {
    "tenure.dev/offered-to": buyer.tenant,
    "tenure.dev/offering-version": "2.1.0",
    "tenure.dev/offering-provider": provider.tenant,
  };
  const metadata = { name: flow, namespace: "tenure-flows", annotations };
  run("kubectl", ["create", "-f", "-"], JSON.stringify({ apiVersion: "v1", kind: "ConfigMap", metadata, data }));
  const offered = () => buyer.client.api.get("/tenants/{id}/offerings", { path: { id: buyer.tenant } });
  await expect.poll(async () => (await offered()).data.map(({ offering }) => offering)).toContain(flow);
  await install(buyer, flow);
  const agent = await install(buyer, flow, {
    displayName: "Private name",
    variables: [{ name: "GREETING", value: "Private greeting" }],
  });
  await untilReady(buyer, agent);
  await buyer.client.runs.run(agent, { input: "Private message" });

  await page.reload();
  await expect(rowOf(page, "Greeter").getByRole("cell")).toHaveText([/Greeter/, "1", "2", "1"]);
  await inspect(page, "offerings-list");
  await page.getByRole("link", { name: "Greeter" }).click();
  await expect(page.getByRole("combobox", { name: "Offering" })).toHaveValue(flow);
  await expect(rowOf(page, HOSTILE)).toContainText([/2\.1\.0.*Ready/, "Missing variable"]);
  await expect(page.getByRole("main")).not.toContainText("Private");
  await inspect(page, "offerings-agents");
  await page.getByRole("combobox", { name: "Offering" }).selectOption("All offerings");
  await expect(page).not.toHaveURL(/offering=/);

  await page.getByRole("tab", { name: "Usage by buyer" }).click();
  await expect(rowOf(page, buyer.tenant).getByRole("cell").nth(1)).toHaveText("1");
  await inspect(page, "offerings-usage");
  await page.getByLabel("Month").selectOption({ index: 1 });
  await expect(page.getByText("No usage")).toBeVisible();
});
