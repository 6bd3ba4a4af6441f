import { Box } from "@mantine/core";
import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";
import { GitOpsNotice } from "~/ui/GitOpsNotice";
import { Notice } from "~/ui/Notice";
import { Page } from "~/ui/Page";
import { PageTabs } from "~/ui/PageTabs";
import { GeneralForm } from "./GeneralForm";
import { LoadedOnce } from "./LoadedOnce";
import { OwnershipTab } from "./OwnershipTab";
import { PlanSection } from "./PlanSection";
import { ProfileTab } from "./ProfileTab";
import { ProjectsSection } from "./ProjectsSection";
import { SecurityTab } from "./SecurityTab";

export default function SettingsPage() {
  const { can, features } = useCaller();
  const seesTenant = can("tenants.list");
  const seesPeople = features.signIn && can("users.read");
  return (
    <Page title="Settings">
      {seesTenant || seesPeople ? (
        <Box maw={820}>
          <PageTabs
            tabs={[
              { id: "general", label: "General", content: <GeneralTab />, hidden: !seesTenant },
              { id: "profile", label: "Profile", content: <ProfileTab />, hidden: !seesTenant },
              { id: "security", label: "Security", content: <SecurityTab />, hidden: !seesPeople },
              { id: "ownership", label: "Ownership", content: <OwnershipTab />, hidden: !seesPeople },
            ]}
          />
        </Box>
      ) : (
        <Notice tone="info">Your role does not let you see this tenant's settings.</Notice>
      )}
    </Page>
  );
}

function GeneralTab() {
  const query = useApi("/tenants/{id}", { path: { id: useTenantId() } });
  return (
    <LoadedOnce query={query}>
      {(tenant) => (
        <>
          {tenant.managedByGitOps && <GitOpsNotice kind="tenant" />}
          <GeneralForm tenant={tenant} />
          <ProjectsSection tenant={tenant} />
          <PlanSection tenant={tenant} />
        </>
      )}
    </LoadedOnce>
  );
}
