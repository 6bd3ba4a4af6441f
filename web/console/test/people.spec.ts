import { expect, inspect, test } from "./support/fixtures";
import { chooseAction, exposeRequestBodies, pickMember, rowOf, submitDialog } from "./support/people";
import { HOSTILE, linkInMail, newClient, newEmail, newMember, newOwner, newTenant } from "./support/stack";

test("an owner edits, suspends and removes a member, and is told which keys that revokes", async ({ page, openAs }) => {
  const owner = await newOwner("Members", { projects: [{ id: "support", displayName: "Support" }] });
  const colleague = await newMember(owner.tenant, "admin");
  const path = { id: owner.tenant };
  const group = await owner.client.api.post("/tenants/{id}/groups", { path, body: { name: "Research" } });
  await colleague.client.api.post("/tenants/{id}/keys", { path, body: { subject: HOSTILE, scopes: ["invoke"] } });
  const stored = () =>
    owner.client.api.get("/tenants/{id}/users/{userId}", { path: { ...path, userId: colleague.userId } });
  await openAs(owner, `t/${owner.tenant}/people`);
  const dialog = page.getByRole("dialog");
  const row = rowOf(page, colleague.email);

  await chooseAction(page, colleague.email, "Edit");
  await dialog.getByLabel("Role").selectOption("member");
  await dialog.getByLabel("Access").selectOption("some");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByText("Choose at least one project")).toBeVisible();
  await dialog.getByLabel("Support").check();
  await dialog.getByRole("checkbox", { name: "Research" }).check();
  await dialog.getByLabel("Primary group").selectOption("Research");
  await dialog.getByLabel("Tokens a month").fill("2000000");
  await dialog.getByLabel("Miser mode").selectOption("Off");
  await inspect(page, "people-edit-member");
  await submitDialog(page, "Save");
  await expect(row).toContainText("Only support");
  await expect(row).toContainText("2M tokens a month");
  expect(await stored()).toMatchObject({ role: "member", primaryGroupId: group.id, autoOptimize: false });

  await chooseAction(page, colleague.email, "Suspend");
  await submitDialog(page, "Suspend");
  await expect(row).toContainText("Suspended");
  await inspect(page, "people-members");
  await chooseAction(page, colleague.email, "Reactivate");
  await expect(row).toContainText("Active");

  await chooseAction(page, colleague.email, "Edit");
  await dialog.getByLabel("Tokens a month").clear();
  await exposeRequestBodies(page);
  const request = page.waitForRequest((sent) => sent.method() === "PATCH");
  await submitDialog(page, "Save");
  expect((await request).postDataJSON()).toEqual({ limits: { maxTokensPerMonth: null } });

  await page.getByLabel("Search members").fill(colleague.email);
  await expect(rowOf(page, owner.email)).toBeHidden();
  await chooseAction(page, colleague.email, "Remove");
  await expect(dialog).toContainText(`This revokes 1 API key:${HOSTILE}`);
  await inspect(page, "people-remove-member");
  await submitDialog(page, "Remove", colleague.email);
  await expect(page.getByText("No member matches")).toBeVisible();
});

test("an owner writes a role, and gives it to an invitation and a service account", async ({ page, openAs }) => {
  const owner = await newOwner("Roles");
  const invited = newEmail("invited");
  await openAs(owner, `t/${owner.tenant}/people?tab=roles`);
  const dialog = page.getByRole("dialog");

  await page.getByRole("button", { name: "Create role" }).click();
  await dialog.getByLabel("Name").fill("auditor");
  await dialog.getByLabel("Description").fill(HOSTILE);
  await dialog.getByLabel("Read the audit log").check();
  await expect(dialog.getByLabel("Create customers")).toBeHidden();
  await inspect(page, "people-new-role");
  await submitDialog(page, "Create");
  await chooseAction(page, "auditor", "Edit");
  await dialog.getByLabel("See people").check();
  await submitDialog(page, "Save");
  await expect(rowOf(page, HOSTILE)).toContainText("Read the audit logSee people");
  await inspect(page, "people-roles");

  await page.getByRole("tab", { name: "Invitations" }).click();
  await expect(page.getByText("No open invitations")).toBeVisible();
  await page.getByRole("button", { name: "Invite" }).click();
  await dialog.getByLabel("Email address").fill(invited);
  await expect(dialog.getByLabel("Role").getByRole("option")).toHaveText(["Admin", "Member", "auditor"]);
  await dialog.getByLabel("Role").selectOption("auditor");
  await submitDialog(page, "Send invitation");
  await expect(rowOf(page, invited)).toContainText(`auditor${owner.email}`);
  await linkInMail(invited, /invited/);
  await inspect(page, "people-invitations");
  await chooseAction(page, invited, "Withdraw");
  await submitDialog(page, "Withdraw");
  await expect(page.getByText("No open invitations")).toBeVisible();

  await page.getByRole("tab", { name: "Service accounts" }).click();
  await page.getByRole("button", { name: "Create service account" }).click();
  await dialog.getByLabel("Name").fill(HOSTILE);
  await dialog.getByLabel("Role").selectOption("auditor");
  await dialog.getByRole("button", { name: "Create" }).click();
  const curl = await dialog.getByRole("group", { name: "Get a token" }).innerText();
  const [, client_id, client_secret = ""] = /-u '(.+):(.+)'/.exec(curl) ?? [];
  const body = { grant_type: "client_credentials", client_id, client_secret } as const;
  const { access_token } = await newClient().anonymous.post("/auth/token", { body });
  expect((await newClient(access_token).api.get("/caller")).permissions).toEqual(["audit.read", "users.read"]);
  await inspect(page, "people-secret");
  await submitDialog(page, "Done");
  await expect(page.getByText(client_secret)).toHaveCount(0);
  await page.reload();
  await expect(rowOf(page, HOSTILE).locator("time")).toBeVisible();
  await inspect(page, "people-service-accounts");
  await chooseAction(page, HOSTILE, "Delete");
  await submitDialog(page, "Delete", HOSTILE);
  await expect(page.getByText("No service accounts")).toBeVisible();

  await page.getByRole("tab", { name: "Roles" }).click();
  await expect(rowOf(page, "auditor").getByRole("cell", { name: "0", exact: true })).toBeVisible();
  await chooseAction(page, "auditor", "Delete");
  await submitDialog(page, "Delete", "auditor");
  await expect(rowOf(page, "auditor")).toBeHidden();
});

test("an owner nests, fills, moves and deletes groups", async ({ page, openAs }) => {
  const owner = await newOwner("Groups");
  const member = await newMember(owner.tenant, "member");
  await owner.client.api.post("/tenants/{id}/groups", { path: { id: owner.tenant }, body: { name: "Engineering" } });
  await openAs(owner, `t/${owner.tenant}/people?tab=groups`);
  const dialog = page.getByRole("dialog");
  const row = rowOf(page.getByRole("table", { name: "Groups" }), HOSTILE);

  await expect(rowOf(page, "Engineering")).toBeVisible();
  await page.getByRole("button", { name: "Create group" }).click();
  await dialog.getByLabel("Name").fill(HOSTILE);
  await dialog.getByLabel("Parent group").selectOption("Engineering");
  await dialog.getByLabel("Spend a month").fill("12.5");
  await dialog.getByLabel("Miser mode").selectOption("On");
  await submitDialog(page, "Create");
  await expect(row).toContainText("below Engineering12.50 spend a monthOn");
  await inspect(page, "people-groups");

  await chooseAction(page, HOSTILE, "Members");
  await pickMember(page, "Add a member", member.email);
  await dialog.getByRole("button", { name: "Add" }).click();
  await dialog.getByLabel("is a group admin").click();
  await expect(dialog.getByLabel("is a group admin")).toBeChecked();
  await inspect(page, "people-group-members");
  await dialog.getByRole("button", { name: `Remove ${member.email}` }).click();
  await expect(dialog.getByText("Nobody is in this group")).toBeVisible();
  await submitDialog(page, "Close");

  await chooseAction(page, HOSTILE, "Edit or move");
  await dialog.getByLabel("Parent group").selectOption("None");
  await submitDialog(page, "Save");
  await expect(row).not.toContainText("below Engineering");
  await chooseAction(page, HOSTILE, "Delete");
  await submitDialog(page, "Delete", HOSTILE);
  await expect(row).toBeHidden();
});

test("a member manages only the groups below their own, and can leave", async ({ page, openAs, expectRefusals }) => {
  const { tenant: id, client, email: ownerEmail } = await newOwner("Leaving");
  const member = await newMember(id, "member");
  const top = await client.api.post("/tenants/{id}/groups", { path: { id }, body: { name: "Sales" } });
  await client.api.post("/tenants/{id}/groups", { path: { id }, body: { name: "North", parentId: top.id } });
  const path = { id, groupId: top.id, userId: member.userId };
  await client.api.put("/tenants/{id}/groups/{groupId}/members/{userId}", { path, body: { admin: true } });
  await openAs(member, `t/${id}/people?tab=groups`);
  const dialog = page.getByRole("dialog");

  await chooseAction(page, "North", "Members");
  await pickMember(page, "Add a member", member.email);
  await dialog.getByRole("button", { name: "Add" }).click();
  await expect(dialog.getByLabel("is a group admin")).toBeDisabled();
  await submitDialog(page, "Close");
  await expect(page.getByRole("button", { name: "Create group" })).toBeHidden();

  await page.getByRole("tab", { name: "Members" }).click();
  await expect(rowOf(page, member.email)).toContainText("North");
  await expect(rowOf(page, ownerEmail).getByRole("button")).toBeHidden();
  await expect(page.getByRole("button", { name: "Invite" })).toBeHidden();
  // Requests that are under way when the membership ends are refused.
  expectRefusals(401);
  await chooseAction(page, member.email, "Leave");
  await submitDialog(page, "Leave", id);
  await expect(page).toHaveURL(/sign-in/);
  expect((await client.api.get("/tenants/{id}/users", { path: { id } })).total).toBe(1);
});

test("a reseller invites the owner of a customer that has none", async ({ page, openAs }) => {
  const reseller = await newOwner("Inviting reseller", { reseller: true, plan: "pro" });
  const customer = await newTenant("Ownerless", { parent: reseller.tenant });
  const email = newEmail("owner");
  await openAs(reseller, `t/${customer}/people`);

  await expect(page.getByText("No members yet")).toBeVisible();
  await inspect(page, "people-empty");
  await page.getByRole("button", { name: "Invite" }).click();
  await page.getByLabel("Email address").fill(email);
  await page.getByRole("dialog").getByLabel("Role").selectOption("owner");
  await submitDialog(page, "Send invitation");
  await page.getByRole("tab", { name: "Invitations" }).click();
  await expect(rowOf(page, email)).toContainText(`Owner${reseller.email} of ${reseller.tenant}`);
});
