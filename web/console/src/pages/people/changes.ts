/** The fields of `after` that differ from `before`, so that a save undoes nobody else's change. */
export function changes<Fields extends object>(before: Fields, after: Fields): Partial<Fields> {
  const differs = ([field, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(before[field as keyof Fields]);
  return Object.fromEntries(Object.entries(after).filter(differs)) as Partial<Fields>;
}
