const MONTH = new Intl.DateTimeFormat(undefined, { timeZone: "UTC", year: "numeric", month: "long" });
const DAY = new Intl.DateTimeFormat(undefined, { timeZone: "UTC", month: "short", day: "numeric" });

/** Usage is counted in UTC, so a month such as `2030-01` and a day such as `2030-01-05` never meet the local zone. */
export const monthName = (month: string): string => MONTH.format(new Date(month));
export const dayName = (day: string): string => DAY.format(new Date(day));

export const isMonth = (text: string): boolean => /^2\d{3}-(0[1-9]|1[0-2])$/.test(text);

export function monthBefore(now: Date, months: number): string {
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - months)).toISOString().slice(0, 7);
}

export function daysOf(month: string): string[] {
  const first = new Date(month);
  const length = new Date(Date.UTC(first.getUTCFullYear(), first.getUTCMonth() + 1, 0)).getUTCDate();
  return Array.from({ length }, (_, index) => `${month}-${String(index + 1).padStart(2, "0")}`);
}
