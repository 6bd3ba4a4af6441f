import { Button } from "@mantine/core";
import { IconServerBolt } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { Named } from "~/ui/Named";
import { RowMenu } from "~/ui/RowMenu";
import { Time } from "~/ui/Time";
import { roleName } from "./names";
import { ServiceAccountDialog } from "./ServiceAccountDialog";
import { Toolbar } from "./Toolbar";
import { useDialog } from "./useDialog";
import { useDirectory } from "./useDirectory";
import { useRoles } from "./useRoles";

export function ServiceAccountsTab() {
  const id = useTenantId();
  const { api } = useTenure();
  const { can } = useCaller();
  const { canManage } = useRoles();
  const { nameOf } = useDirectory();
  const accounts = useApi("/tenants/{id}/service-accounts", { path: { id }, query: usePaging() });
  const { dialog, open, close } = useDialog();

  const remove = ({ clientId, name }: Schemas["ServiceAccount"]) =>
    open(
      <ConfirmModal
        title="Delete service account"
        submitLabel="Delete"
        name={name}
        run={() => api.delete("/tenants/{id}/service-accounts/{clientId}", { path: { id, clientId } })}
        done="Service account deleted"
        onClose={close}
      >
        Its secret and tokens stop working at once, and the API keys that it holds are revoked.
      </ConfirmModal>,
    );
  return (
    <>
      <Toolbar text="A service account lets a program use the API with a role of its own.">
        {can("users.manage") && (
          <Button onClick={() => open(<ServiceAccountDialog onClose={close} />)}>Create service account</Button>
        )}
      </Toolbar>
      <DataTable
        label="Service accounts"
        query={accounts}
        rowKey={({ clientId }) => clientId}
        empty={<Empty icon={IconServerBolt} title="No service accounts" text="Create one for a script or a portal." />}
        columns={[
          { title: "Name", cell: ({ name, clientId }) => <Named detail={`Client id ${clientId}`}>{name}</Named> },
          { title: "Role", cell: ({ role }) => roleName(role) },
          { title: "Created by", cell: ({ createdBy }) => nameOf(createdBy) },
          { title: "Last used", cell: ({ lastUsedAt }) => <Time value={lastUsedAt} /> },
          {
            title: "Actions",
            kind: "actions",
            cell: (row) => (
              <RowMenu
                of={row.name}
                items={[{ label: "Delete", danger: true, hidden: !canManage(row.role), onClick: () => remove(row) }]}
              />
            ),
          },
        ]}
      />
      {dialog}
    </>
  );
}
