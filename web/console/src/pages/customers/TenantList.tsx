import { Group, NativeSelect } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { oneOf, usePaging, useUrlState } from "~/data/useUrlState";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { SearchInput } from "~/ui/SearchInput";
import type { TenantTask } from "./TenantDialog";
import { TenantName, tenantColumns } from "./tenantColumns";

const STATUSES = ["active", "suspended", "deleted"] as const;
const STATUS_NAMES = { active: "Active", suspended: "Blocked or suspended", deleted: "Deleted" };

export function useTenantFilter() {
  const [{ search, status }] = useUrlState();
  return { search: search || undefined, status: oneOf(STATUSES, status) };
}

export function TenantFilters({ label }: { label: string }) {
  const [, setSearch] = useUrlState();
  return (
    <Group gap="xs">
      <SearchInput label={label} />
      <NativeSelect
        aria-label="Status"
        w={{ base: "100%", xs: 200 }}
        data={[{ value: "", label: "Any status" }, ...STATUSES.map((value) => ({ value, label: STATUS_NAMES[value] }))]}
        value={useTenantFilter().status ?? ""}
        onChange={(event) => setSearch({ status: event.currentTarget.value })}
      />
    </Group>
  );
}

function nameOf(tenant: Schemas["Tenant"]) {
  return <TenantName tenant={tenant} detail={tenant.parent ? `${tenant.id} · under ${tenant.parent}` : tenant.id} />;
}

/** The tenants of all levels that pass the filters. */
export function TenantList({ label, onTask }: { label: string; onTask(task: TenantTask): void }) {
  const tenants = useApi("/tenants", { query: { ...usePaging(), ...useTenantFilter() } });
  return (
    <DataTable
      label={label}
      query={tenants}
      columns={[{ title: "Name", cell: nameOf }, ...tenantColumns(onTask)]}
      rowKey={(tenant) => tenant.id}
      empty={<Empty icon={IconSearch} title="Nothing matches" text="Try another name, id or status." />}
    />
  );
}
