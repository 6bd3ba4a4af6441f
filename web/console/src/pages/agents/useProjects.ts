import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";

/** The projects that the caller can see, as the options of a select. */
export function useProjects() {
  const { can, projects: limitedTo } = useCaller();
  const { data } = useApi(
    "/tenants/{id}/projects",
    { path: { id: useTenantId() }, query: { limit: 100 } },
    { enabled: can("agents.read") },
  );
  const projects = data?.data ?? (limitedTo ?? ["default"]).map((id) => ({ id, displayName: undefined }));
  const options = projects.map(({ id, displayName }) => ({
    value: id,
    label: displayName ?? (id === "default" ? "Default" : id),
  }));
  return { options, nameOf: (id: string) => options.find(({ value }) => value === id)?.label ?? id };
}
