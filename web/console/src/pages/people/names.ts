import type { Schemas } from "@tenure/sdk";
import { words } from "~/ui/format";

type Person = Schemas["TransferParty"];

export const fullName = ({ firstName = "", lastName = "" }: Person): string => `${firstName} ${lastName}`.trim();

/** The address comes first: it is verified, and two members can have one name. */
export const addressOf = (person: Person): string =>
  person.email ?? (fullName(person) || `User ${person.userId.slice(0, 8)}`);

/** A tenant's own roles keep their spelling. */
export const roleName = (role: string): string => (["owner", "admin", "member"].includes(role) ? words(role) : role);

/** Puts an actor of the audit log, such as `acme/user:ID`, in words. `names` has the ids that are known. */
export function actorName(actor: string, tenant: string, names: ReadonlyMap<string, string>): string {
  if (actor.startsWith("tenure:")) {
    return `Tenure (${actor.slice("tenure:".length)})`;
  }
  const [, home = tenant, subject = actor] = /^([-a-z0-9]+)\/(.+)$/.exec(actor) ?? [];
  const [, kind, id = ""] = /^(user|service-account|key):(.+)$/.exec(subject) ?? [];
  const unknown = kind === "key" ? `API key ${id}` : kind ? `${words(kind)} ${id.slice(0, 8)}` : subject;
  const name = names.get(id) ?? unknown;
  return home === tenant ? name : `${name} of ${home}`;
}

/** The form of a role's name and a project's id. */
export function checkLabel(text: string): string | null {
  return /^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/.test(text) ? null : "Use lower-case letters, digits and inner hyphens";
}
