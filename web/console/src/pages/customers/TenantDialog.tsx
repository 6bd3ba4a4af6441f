import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { Dialog } from "~/ui/Dialog";
import { GitOpsNotice } from "~/ui/GitOpsNotice";
import { InviteOwnerModal } from "./InviteOwnerModal";
import { NewTenantModal } from "./NewTenantModal";
import { PlanModal } from "./PlanModal";

/** The page holds this, not the row, so that a dialog stays open when a refresh moves its row to another page. */
export type TenantTask =
  | { kind: "create"; tenant?: Schemas["Tenant"] }
  | { kind: "plan" | "invite" | "block" | "delete"; tenant: Schemas["Tenant"] };

export function TenantDialog({ task, onClose }: { task: TenantTask; onClose(): void }) {
  const { api } = useTenure();
  if (task.kind === "create") {
    return <NewTenantModal parent={task.tenant?.id} onClose={onClose} />;
  }
  const { tenant } = task;
  const path = { id: tenant.id };
  switch (task.kind) {
    case "invite":
      return <InviteOwnerModal tenant={tenant} onClose={onClose} />;
    case "plan":
      return tenant.managedByGitOps ? (
        <Dialog title={`Plan and limits of ${tenant.name}`} onClose={onClose}>
          <GitOpsNotice kind="tenant" />
        </Dialog>
      ) : (
        <PlanModal tenant={tenant} onClose={onClose} />
      );
    case "block":
      return (
        <ConfirmModal
          title={`Block ${tenant.name}?`}
          submitLabel="Block"
          run={() => api.patch("/tenants/{id}/block", { path })}
          done="Blocked"
          onClose={onClose}
        >
          Its people, its keys and its own customers are refused until you unblock it. Its data stays.
        </ConfirmModal>
      );
    case "delete":
      return (
        <ConfirmModal
          title={`Delete ${tenant.name}?`}
          submitLabel="Delete"
          name={tenant.name.trim()}
          run={() => api.delete("/tenants/{id}", { path })}
          done="Deleted"
          onClose={onClose}
        >
          Its agents stop, and its own customers are suspended. Its data and its id are kept for a restore.
        </ConfirmModal>
      );
  }
}
