import type { Schemas } from "@tenure/sdk";

export type Entry = Schemas["AuditEntry"];

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

/** What was changed, by its present name or else by one that the entry records. */
export function subjectName(entry: Entry, names: ReadonlyMap<string, string>): string | undefined {
  const values = { ...entry.oldValues, ...entry.newValues };
  const recorded = [values.displayName, values.name, values.email].find((value) => typeof value === "string");
  return names.get(entry.subject) ?? recorded ?? (UUID.test(entry.subject) ? undefined : entry.subject);
}

export interface Difference {
  field: string;
  before?: string;
  after?: string;
}

/** The values that differ, with a nested one under a name such as `limits.maxAgents`. */
export function differences(
  { oldValues = {}, newValues = {} }: Entry,
  names: ReadonlyMap<string, string>,
): Difference[] {
  const before = new Map(flatten(oldValues, names));
  const after = new Map(flatten(newValues, names));
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((field) => ({ field, before: before.get(field), after: after.get(field) }))
    .filter((row) => row.before !== row.after);
}

function flatten(values: object, names: ReadonlyMap<string, string>, prefix = ""): [string, string][] {
  const text = (value: unknown) => (typeof value === "string" ? (names.get(value) ?? value) : JSON.stringify(value));
  return Object.entries(values).flatMap(([field, value]: [string, unknown]): [string, string][] => {
    if (value === null || value === "") {
      return [];
    } else if (Array.isArray(value)) {
      return value.length > 0 ? [[prefix + field, value.map(text).join(", ")]] : [];
    }
    return typeof value === "object" ? flatten(value, names, `${prefix}${field}.`) : [[prefix + field, text(value)]];
  });
}
