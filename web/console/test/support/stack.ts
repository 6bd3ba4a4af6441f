import { execFileSync } from "node:child_process";
import { randomBytes, randomInt } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { createTenure, type Tenure } from "@tenure/sdk";
import PostalMime from "postal-mime";

export const PASSWORD = "plum kettle orbit saddle 47";
/** A name that must come out as the text that it is, in a page and in a spreadsheet. */
export const HOSTILE = '=1+1 <img src=x onerror="console.error(1)"><b>bold</b>';

export function setting(name: string): string {
  const value = process.env[name];
  if (!value) {
    throw new Error(`${name} is not set. Run "make test-console", or "make run" and then "source .local/env"`);
  }
  return value;
}

export const unique = (name: string): string => `${name}-${randomBytes(3).toString("hex")}`;
export const newEmail = (name: string): string => `${unique(name)}@example.com`;

/** The stack trusts one proxy, so each visitor can come from a network of their own, with its own limits. */
export const newAddress = (): string => `2001:db8:${randomInt(65536).toString(16)}:${randomInt(65536).toString(16)}::1`;

/** Runs kubectl, psql, tenure or token. */
export function run(command: string, parameters: string[], input = ""): string {
  return execFileSync(command, parameters, { input, encoding: "utf8" }).trim();
}

export const sql = (query: string): string =>
  run("psql", [setting("REGISTRY_URL"), "-qAt", "-vON_ERROR_STOP=1"], query);

export function newClient(credentials?: string): Tenure {
  const address = newAddress();
  return createTenure({
    apiUrl: setting("API_URL"),
    gatewayUrl: setting("GATEWAY_URL"),
    credentials,
    fetch(request) {
      request.headers.set("X-Forwarded-For", address);
      return fetch(request);
    },
  });
}

let administratorToken: string | undefined;

/** The platform's administrator, with a token of the outside issuer. */
export function administrator(): Tenure {
  administratorToken ??= run("token", [`sub=${unique("tests")}`, "tenant_id=system", "scope=admin:orgs"]);
  return newClient(administratorToken);
}

const opened = new Set<string>();

/** Waits for a mail that has not been read yet, and gives its link relative to the console, with its token. */
export async function linkInMail(to: string, subject: RegExp): Promise<{ path: string; token: string }> {
  let path = "";
  await expect(async () => {
    for (const name of readdirSync(setting("MAIL_DIR")).filter((file) => file.endsWith(".eml") && !opened.has(file))) {
      const source = readFileSync(`${setting("MAIL_DIR")}/${name}`, "utf8");
      const mail = source.includes(`To: ${to}`) ? await PostalMime.parse(source) : undefined;
      path = (subject.test(mail?.subject ?? "") && /\/console\/(\S+)/.exec(mail?.text ?? "")?.[1]) || "";
      if (path) {
        opened.add(name);
        return;
      }
    }
    throw new Error(`No mail like ${subject} has come for ${to}`);
  }).toPass({ timeout: 30_000, intervals: [250] });
  return { path, token: new URLSearchParams(path.split("?")[1]).get("token") ?? "" };
}

export interface Person {
  email: string;
  userId: string;
  tenant: string;
  /** Signed in as this person. */
  client: Tenure;
}

/** Makes a tenant as the administrator, and gives its id. */
export async function newTenant(name: string, fields: object = {}): Promise<string> {
  const id = unique(
    name
      .toLowerCase()
      .replace(/[^a-z]+/g, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 20),
  );
  await administrator().api.post("/tenants", { body: { id, name, ...fields } });
  return id;
}

/** Has the administrator invite this address, and gives the invitation's token. */
export async function invite(email: string, tenant: string, role: string): Promise<string> {
  await administrator().api.post("/tenants/{id}/invitations", { path: { id: tenant }, body: { email, role } });
  return (await linkInMail(email, /invited/)).token;
}

/** A new user whose only tenant is this one. */
export async function newMember(tenant: string, role: string, email = newEmail(role)): Promise<Person> {
  const client = newClient();
  const invitation = await invite(email, tenant, role);
  const name = { first_name: role.charAt(0).toUpperCase() + role.slice(1), last_name: "Example" };
  await client.anonymous.post("/auth/register", { body: { email, password: PASSWORD, invitation, ...name } });
  const { token } = await linkInMail(email, /Confirm your email/);
  await client.anonymous.post("/auth/verify-email", { body: { token } });
  await client.auth.login({ email, password: PASSWORD });
  return { email, tenant, client, userId: (await client.api.get("/auth/me")).id };
}

export async function newOwner(tenantName: string, fields: object = {}): Promise<Person> {
  return newMember(await newTenant(tenantName, fields), "owner");
}

export async function addToTenant(person: Person, tenant: string, role: string): Promise<void> {
  const token = await invite(person.email, tenant, role);
  await person.client.api.post("/auth/accept-invitation", { body: { token } });
}
