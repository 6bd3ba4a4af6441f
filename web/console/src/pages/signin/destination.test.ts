import { expect, test } from "vitest";
import { destinationOf } from "./destination";

test("a path of the console keeps its query", () => {
  expect(destinationOf("/t/acme/runs?page=2&search=a%3Fb")).toEqual({
    to: "/t/acme/runs",
    search: { page: "2", search: "a?b" },
  });
});

test.each([undefined, "account", "https://example.com", "//example.com", "/\\example.com", "/../api", "/%2e%2e/api"])(
  "%s leads to the first page",
  (next) => expect(destinationOf(next)).toEqual({ to: "/", search: {} }),
);
