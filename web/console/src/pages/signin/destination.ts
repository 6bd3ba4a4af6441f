const CONSOLE_PATH = /^(\/[\w~%-][\w.~%-]*)+$/;

/** Anyone can write a link with `next`, so whatever is not a path of the console leads to its first page. */
export function destinationOf(next = ""): { to: string; search: Record<string, string> } {
  const [, path = "", query = ""] = /^([^?]*)(.*)$/.exec(next) ?? [];
  return CONSOLE_PATH.test(path) && !/%(2e|2f|5c)/i.test(path)
    ? { to: path, search: Object.fromEntries(new URLSearchParams(query)) }
    : { to: "/", search: {} };
}
