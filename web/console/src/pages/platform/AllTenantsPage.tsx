import { Button } from "@mantine/core";
import { useState } from "react";
import { TenantDialog, type TenantTask } from "~/pages/customers/TenantDialog";
import { TenantFilters, TenantList } from "~/pages/customers/TenantList";
import { Page } from "~/ui/Page";

export default function AllTenantsPage() {
  const [task, setTask] = useState<TenantTask>();
  return (
    <Page
      title="Tenants"
      description="Every tenant of the platform, newest first."
      actions={<Button onClick={() => setTask({ kind: "create" })}>New tenant</Button>}
    >
      <TenantFilters label="Search tenants" />
      <TenantList label="Tenants" onTask={setTask} />
      {task && <TenantDialog task={task} onClose={() => setTask(undefined)} />}
    </Page>
  );
}
