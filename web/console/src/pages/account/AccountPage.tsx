import { Box } from "@mantine/core";
import { useInstallation } from "~/app/installation";
import { useApi } from "~/data/useApi";
import { Loaded } from "~/ui/Loaded";
import { Notice } from "~/ui/Notice";
import { Page } from "~/ui/Page";
import { EraseSection } from "./EraseSection";
import { IdentitiesSection } from "./IdentitiesSection";
import { ProfileSection } from "./ProfileSection";
import { SessionsSection } from "./SessionsSection";
import { SignInSection } from "./SignInSection";

export default function AccountPage() {
  const { issuer } = useInstallation();
  return (
    <Box maw={860}>
      <Page title="Your account" description="It is the same in all your tenants.">
        {issuer ? (
          <Notice tone="info">Your organization's identity provider manages your account.</Notice>
        ) : (
          <Sections />
        )}
      </Page>
    </Box>
  );
}

function Sections() {
  const query = useApi("/auth/me", {});
  const me = query.data;
  // A later read that fails must not close a dialog with recovery codes, or empty a form.
  return me ? (
    <>
      <ProfileSection me={me} />
      <SignInSection me={me} />
      <IdentitiesSection me={me} />
      <SessionsSection />
      <EraseSection me={me} />
    </>
  ) : (
    <Loaded query={query}>{() => null}</Loaded>
  );
}
