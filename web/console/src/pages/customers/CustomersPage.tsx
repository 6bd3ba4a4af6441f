import { Button } from "@mantine/core";
import { useState } from "react";
import { useCaller, useTenantId } from "~/shell/workspace";
import { Page } from "~/ui/Page";
import { CustomerTree } from "./CustomerTree";
import { TenantDialog, type TenantTask } from "./TenantDialog";
import { TenantFilters, TenantList, useTenantFilter } from "./TenantList";

export default function CustomersPage() {
  const root = useTenantId();
  const { can } = useCaller();
  const { search, status } = useTenantFilter();
  const [task, setTask] = useState<TenantTask>();
  return (
    <Page
      title="Customers"
      description="The tenants below yours. What they use counts against your limits."
      actions={can("tenants.create") && <Button onClick={() => setTask({ kind: "create" })}>New customer</Button>}
    >
      <TenantFilters label="Search customers" />
      {search || status ? (
        <TenantList label="Customers" onTask={setTask} />
      ) : (
        <CustomerTree root={root} onTask={setTask} />
      )}
      {task && <TenantDialog task={task} onClose={() => setTask(undefined)} />}
    </Page>
  );
}
