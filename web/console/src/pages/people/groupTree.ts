import type { Schemas } from "@tenure/sdk";

type Group = Schemas["Group"];

/** `above` has the group's ancestors, the topmost first. */
export type NestedGroup = Group & { above: Group[] };

export const MAX_LEVELS = 5;

/** Puts each group below its parent. The default group comes first, and the others by name. */
export function nest(groups: Group[], above: Group[] = []): NestedGroup[] {
  return groups
    .filter(({ parentId }) => parentId === above.at(-1)?.id)
    .sort((a, b) => Number(b.isDefault) - Number(a.isDefault) || a.name.localeCompare(b.name))
    .flatMap((group) => [{ ...group, above }, ...nest(groups, [...above, group])]);
}

export const pathOf = (group: NestedGroup): string => [...group.above, group].map(({ name }) => name).join(" / ");

/** Whether the group is the one with this id, or below it. */
export const isWithin = (group: NestedGroup, id: string | undefined): boolean =>
  [...group.above, group].some((one) => one.id === id);
