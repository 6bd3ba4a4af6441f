import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Output } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useTenantId } from "~/shell/workspace";

type Route = `/tenants/{id}/${"users" | "groups" | "invitations" | "projects"}`;
type Row<R extends Route> = Output<"get", R>["data"][number];

const LIMIT = 100;
const MAX_PAGES = 10;

/** The first 1,000 rows of one of the tenant's lists, which is as many groups as a tenant can have. */
export function useWholeList<R extends Route>(route: R, { enabled = true } = {}): UseQueryResult<{ data: Row<R>[] }> {
  const { api } = useTenure();
  const id = useTenantId();
  const read = (page: number) => api.get<Route>(route, { path: { id }, query: { page, limit: LIMIT } });
  return useQuery({
    queryKey: [route, id, "whole"],
    enabled,
    async queryFn() {
      const first = await read(1);
      const pages = Math.min(Math.ceil(first.total / LIMIT), MAX_PAGES);
      const rest = await Promise.all(Array.from({ length: pages - 1 }, (_, index) => read(index + 2)));
      return { data: [first, ...rest].flatMap((page) => page.data as Row<R>[]) };
    },
  });
}
