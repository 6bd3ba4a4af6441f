import { IconUserCircle } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useAuth, useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { usePaging, useUrlState } from "~/data/useUrlState";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { count, words } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Page } from "~/ui/Page";
import { RowMenu } from "~/ui/RowMenu";
import { SearchInput } from "~/ui/SearchInput";
import { Status } from "~/ui/Status";
import { Time } from "~/ui/Time";

type Account = Schemas["UserAccount"];

const nameOf = (account: Account) => `${account.firstName} ${account.lastName}`.trim() || account.email || account.id;

export default function AccountsPage() {
  const { api } = useTenure();
  const { state } = useAuth();
  const [{ search }] = useUrlState();
  const accounts = useApi("/users", { query: { ...usePaging(), search: search || undefined } });
  const [disabling, setDisabling] = useState<Account>();
  const enable = useAction({
    run: (userId: string) => api.post("/users/{userId}/enable", { path: { userId } }),
    done: "Account enabled",
    announceFailure: true,
  });
  const actions = (account: Account) => {
    const active = account.status === "active";
    const own = state.status === "signedIn" && state.userId === account.id;
    return (
      <RowMenu
        of={account.email ?? nameOf(account)}
        items={[
          { label: "Disable", danger: true, onClick: () => setDisabling(account), hidden: !active || own },
          { label: "Enable", onClick: () => enable.mutate(account.id), hidden: active },
        ]}
      />
    );
  };

  return (
    <Page title="Accounts" description="Everyone who has an account, in any tenant.">
      <SearchInput label="Search by email" />
      <DataTable
        label="Accounts"
        query={accounts}
        rowKey={(account) => account.id}
        columns={[
          { title: "Account", cell: (account) => <Named detail={account.email}>{nameOf(account)}</Named> },
          {
            title: "Status",
            cell: ({ status }) => <Status tone={status === "active" ? "good" : "off"}>{words(status)}</Status>,
          },
          {
            title: "Signs in with",
            cell: ({ hasPassword, hasTotp }) => (hasPassword ? "Password" : "Provider") + (hasTotp ? " and code" : ""),
          },
          { title: "Tenants", kind: "number", cell: (account) => count(account.tenantCount) },
          { title: "Created", cell: (account) => <Time value={account.createdAt} /> },
          { title: "Actions", kind: "actions", cell: actions },
        ]}
        empty={
          <Empty
            icon={IconUserCircle}
            title={search ? "No account matches" : "No accounts yet"}
            text={search ? "Try another part of the address." : "Invite the owner of a tenant."}
          />
        }
      />
      {disabling && (
        <ConfirmModal
          title={`Disable ${disabling.email ?? nameOf(disabling)}?`}
          submitLabel="Disable"
          run={() => api.post("/users/{userId}/disable", { path: { userId: disabling.id } })}
          done="Account disabled"
          onClose={() => setDisabling(undefined)}
        >
          Its sessions end, and it cannot sign in until you enable it. Its memberships stay.
        </ConfirmModal>
      )}
    </Page>
  );
}
