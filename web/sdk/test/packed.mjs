// Runs outside the checkout, where the packed SDK has been installed.
import assert from "node:assert/strict";
import { createTenure, TenureError } from "@tenure/sdk";

const { API_URL, GATEWAY_URL, EMAIL, PASSWORD, OTHER_TENANT, AGENT } = process.env;
const tenure = createTenure({ apiUrl: API_URL, gatewayUrl: GATEWAY_URL });

const choice = await tenure.auth.login({ email: EMAIL, password: PASSWORD });
const first = choice.tenants.find(({ id }) => id !== OTHER_TENANT);
await tenure.auth.selectTenant(choice, first.id);
assert.equal((await tenure.api.get("/caller")).tenant.id, first.id);
await assert.rejects(tenure.runs.run(AGENT, { input: "Hello" }), TenureError);

assert.ok((await tenure.auth.listTenants()).some(({ id }) => id === OTHER_TENANT));
await tenure.auth.switchTenant(OTHER_TENANT);
assert.equal(tenure.auth.state.tenantId, OTHER_TENANT);

const pieces = [];
let run;
for await (const event of tenure.runs.stream(AGENT, { input: "Where is my order?" })) {
  if (event.type === "token") {
    pieces.push(event.text);
  } else {
    run = event.run;
  }
}
assert.ok(pieces.length > 1, "the reply came in pieces");
assert.equal(pieces.join(""), run.output);

await tenure.auth.logout();
await assert.rejects(tenure.api.get("/caller"), { status: 401 });
console.log(`Streamed ${pieces.length} pieces: ${run.output}`);
