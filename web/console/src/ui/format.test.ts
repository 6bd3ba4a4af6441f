import { expect, test } from "vitest";
import { dateTime, money, words } from "./format";

test("a small charge is not rounded to zero", () => {
  expect(money(0.0000123)).toMatch(/^0[.,]0000123$/);
  expect(money(0)).toMatch(/^0[.,]00$/);
});

test("a time names its zone", () => {
  const zone = new Intl.DateTimeFormat(undefined, { timeZoneName: "short" })
    .formatToParts(new Date("2030-01-05"))
    .at(-1);
  expect(dateTime("2030-01-05T00:00:00Z")).toContain(zone?.value);
});

test("codes become words", () => {
  expect(["timed_out", "MissingVariable"].map(words)).toEqual(["Timed out", "Missing variable"]);
});
