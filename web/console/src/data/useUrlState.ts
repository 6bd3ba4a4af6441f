import { useNavigate, useSearch } from "@tanstack/react-router";
import type { Search } from "~/app/routes";

export const PAGE_SIZE = 20;

/** The URL's query parameters, and a function that changes some. Any change but that of `page` returns to the first page. */
export function useUrlState(): [Search, (changes: Search, options?: { replace?: boolean }) => void] {
  const navigate = useNavigate();
  return [
    useSearch({ strict: false }),
    (changes, { replace = false } = {}) =>
      void navigate({
        to: ".",
        search: (old) => ({ ...old, page: undefined, ...changes }),
        replace,
        resetScroll: false,
      }),
  ];
}

/** The `page` and `limit` of a list's request. A second list on one screen needs a parameter of its own. */
export function usePaging(parameter = "page"): { page: number; limit: number } {
  const [search] = useUrlState();
  const page = Number(search[parameter]);
  return { page: Number.isInteger(page) && page > 0 ? page : 1, limit: PAGE_SIZE };
}

/** A query parameter that must be one of these values. */
export function oneOf<const Value extends string>(
  values: readonly Value[],
  text: string | undefined,
): Value | undefined {
  return values.find((value) => value === text);
}
