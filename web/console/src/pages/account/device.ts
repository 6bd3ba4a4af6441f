// Each browser also names those that it descends from, so the order matters.
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox\/|FxiOS\//,
  Chrome: /Chrome\/|CriOS\//,
  Safari: /Safari\//,
};
const SYSTEMS = {
  iOS: /iPhone|iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Mac OS X/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

/** Shortens a browser's user agent to words such as "Firefox on Linux". */
export function deviceOf(userAgent: string | null | undefined): string {
  const find = (names: Record<string, RegExp>) => Object.keys(names).find((name) => names[name]?.test(userAgent ?? ""));
  const [browser, system] = [find(BROWSERS), find(SYSTEMS)];
  return browser && system ? `${browser} on ${system}` : userAgent?.slice(0, 60) || "Unknown device";
}
