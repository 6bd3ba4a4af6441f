import { expect, test } from "vitest";
import { actorName } from "./names";

test.each([
  ["acme/user:1234567890", "owner@example.com"],
  ["user:1234567890", "owner@example.com"],
  ["acme/user:abcdef0123", "User abcdef01"],
  ["parent/service-account:abcdef0123", "Service account abcdef01 of parent"],
  ["acme/key:abc", "API key abc"],
  ["acme/portal", "portal"],
  ["acme/tenure:operator", "tenure:operator"],
  ["tenure:operator", "Tenure (operator)"],
  ["https://issuer.example/people/7", "https://issuer.example/people/7"],
])("the actor %s reads as %s", (actor, name) => {
  expect(actorName(actor, "acme", new Map([["1234567890", "owner@example.com"]]))).toBe(name);
});
