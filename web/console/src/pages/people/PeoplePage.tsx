import { useCaller } from "~/shell/workspace";
import { Notice } from "~/ui/Notice";
import { Page } from "~/ui/Page";
import { PageTabs } from "~/ui/PageTabs";
import { GroupsTab } from "./GroupsTab";
import { InvitationsTab } from "./InvitationsTab";
import { MembersTab } from "./MembersTab";
import { RolesTab } from "./RolesTab";
import { ServiceAccountsTab } from "./ServiceAccountsTab";

export default function PeoplePage() {
  const { can, features } = useCaller();
  return (
    <Page title="People" description="Who can use this tenant, and what they may do.">
      {!features.signIn ? (
        <Notice tone="info">This installation has no accounts of its own. Manage people at its issuer.</Notice>
      ) : !can("users.read") ? (
        <Notice tone="info">Your role does not let you see this tenant's people.</Notice>
      ) : (
        <PageTabs
          tabs={[
            { id: "members", label: "Members", content: <MembersTab /> },
            { id: "invitations", label: "Invitations", content: <InvitationsTab /> },
            { id: "groups", label: "Groups", content: <GroupsTab /> },
            { id: "roles", label: "Roles", content: <RolesTab /> },
            { id: "service-accounts", label: "Service accounts", content: <ServiceAccountsTab /> },
          ]}
        />
      )}
    </Page>
  );
}
