const COUNT = new Intl.NumberFormat();
const COMPACT = new Intl.NumberFormat(undefined, { notation: "compact", maximumFractionDigits: 1 });
const MONEY = new Intl.NumberFormat(undefined, { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const SMALL_MONEY = new Intl.NumberFormat(undefined, { minimumSignificantDigits: 2, maximumSignificantDigits: 3 });
const DATE_TIME = new Intl.DateTimeFormat(undefined, {
  year: "numeric",
  month: "short",
  day: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
  timeZoneName: "short",
});

export const count = (value: number): string => COUNT.format(value);
export const compact = (value: number): string => COMPACT.format(value);
export const dateTime = (time: string): string => DATE_TIME.format(new Date(time));

/** An amount without a currency, which Tenure does not know. A small charge is never rounded to zero. */
export function money(value: number): string {
  return (value !== 0 && Math.abs(value) < 1 ? SMALL_MONEY : MONEY).format(value);
}

export function duration(millis: number): string {
  return millis < 1000 ? `${Math.round(millis)} ms` : `${(millis / 1000).toFixed(1)} s`;
}

export function plural(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** Turns a code such as `timed_out` or `MissingVariable` into words. */
export function words(code: string): string {
  const text = code
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[-_.]/g, " ")
    .toLowerCase();
  return text.charAt(0).toUpperCase() + text.slice(1);
}
