import { words } from "~/ui/format";

const LIFE = ["created", "updated", "suspended", "resumed", "deleted", "restored"];

const VERBS = {
  agent: [...LIFE, "purged", "resealed"],
  key: ["created", "revoked", "taken_over"],
  user: ["added", "updated", "removed"],
  invitation: ["created", "accepted", "withdrawn"],
  group: ["created", "updated", "deleted", "member.added", "member.updated", "member.removed"],
  role: ["created", "updated", "deleted"],
  "service-account": ["created", "deleted"],
  model_provider: [...LIFE, "resealed"],
  routing: ["optimized"],
  tenant: [...LIFE, "purged", "erased"],
  settings: ["updated"],
  profile: ["updated"],
  transfer: ["started", "confirmed", "advanced", "completed", "cancelled", "expired"],
  member: ["added", "removed"],
  account: ["created", "disabled", "enabled"],
  audit: ["exported"],
};

/** The actions that the filter offers. The API matches one exactly. */
export const ACTIONS = Object.entries(VERBS).map(([kind, verbs]) => ({
  group: words(kind),
  items: verbs.map((verb) => ({ value: `${kind}.${verb}`, label: words(`${kind}.${verb}`) })),
}));
