import { expect, test } from "vitest";
import { daysOf, isMonth, monthBefore } from "./months";

test("a month has all its days, also in a leap year", () => {
  expect(daysOf("2030-02")).toHaveLength(28);
  expect(daysOf("2032-02").at(-1)).toBe("2032-02-29");
  expect(daysOf("2030-12").at(0)).toBe("2030-12-01");
  expect(daysOf("2030-12")).toHaveLength(31);
});

test("earlier months are counted in UTC, from any day and across years", () => {
  expect(monthBefore(new Date("2030-03-31T12:00:00Z"), 1)).toBe("2030-02");
  expect(monthBefore(new Date("2030-02-01T00:30:00+01:00"), 1)).toBe("2029-12");
});

test("only what the API takes is a month", () => {
  expect(["2030-01", "2030-13", "1999-01", "2030-1", ""].filter(isMonth)).toEqual(["2030-01"]);
});
