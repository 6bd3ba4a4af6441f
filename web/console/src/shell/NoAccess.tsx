import { Button, Card } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { TenureError } from "@tenure/sdk";
import { useAuth } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { Empty } from "~/ui/Empty";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { ButtonLink } from "~/ui/links";
import { Page } from "~/ui/Page";

/** Stands in for every page of a tenant that the caller cannot open, and offers the way on. */
export function NoAccess({ error, actAs, onRetry }: { error: Error; actAs?: string; onRetry(): void }) {
  const { state, switchTenant, refresh } = useAuth();
  const tenants = useApi("/auth/tenants", {}, { enabled: state.status === "signedIn" });
  const membership = tenants.data?.data.find(({ id }) => id === actAs);
  const switchTo = useAction({ run: switchTenant, announceFailure: true });

  if (!(error instanceof TenureError && [402, 403, 404].includes(error.status))) {
    return (
      <Page title="The console cannot load">
        <ErrorAlert error={error} onRetry={onRetry} />
      </Page>
    );
  }
  const [title, text] = membership
    ? [`This page belongs to ${membership.name}`, "You are signed in to another of your tenants."]
    : error.status === 402
      ? ["This tenant is blocked", "Its agents do not answer, and nothing is lost. Ask whoever sold you the service."]
      : ["This tenant is closed to you", actAs ? "It does not exist, or you have no access to it." : error.message];
  return (
    <Page title="No access">
      <Card>
        <Empty icon={IconLock} title={title} text={text}>
          {membership && <Button onClick={() => switchTo.mutate(membership.id)}>Switch tenant</Button>}
          {!membership && actAs && <ButtonLink to="/">Go to your tenant</ButtonLink>}
          {!actAs && error.code === "MFA_ENROLLMENT_REQUIRED" && (
            <Button onClick={refresh}>Set up a second factor</Button>
          )}
        </Empty>
      </Card>
    </Page>
  );
}
