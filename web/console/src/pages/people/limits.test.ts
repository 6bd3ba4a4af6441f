import { expect, test } from "vitest";
import { limitChanges, limitValues } from "./limits";

const before = { limits: { requestsPerMinute: 30, maxSpendPerMonth: 12.5 }, autoOptimize: false };

test("the same amount, typed in another way, is no change", () => {
  expect(limitChanges(before, { ...limitValues(before), maxSpendPerMonth: "12.50" })).toEqual({});
});

test("an emptied field removes its limit, and zero is a limit", () => {
  const values = { ...limitValues(before), requestsPerMinute: "", maxTokensPerMonth: 0, miserMode: "" };
  expect(limitChanges(before, values)).toEqual({
    limits: { requestsPerMinute: null, maxTokensPerMonth: 0 },
    autoOptimize: null,
  });
});
