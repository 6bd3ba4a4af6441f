import { Button, Card, Center, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { useNavigate } from "@tanstack/react-router";
import { useAuth } from "@tenure/sdk/react";
import { useEffect, useState } from "react";
import { useIdentity } from "~/app/useIdentity";
import { DataScope } from "~/data/DataScope";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import { useUrlState } from "~/data/useUrlState";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { Logo } from "~/ui/Logo";
import { ButtonLink, TextLink } from "~/ui/links";
import { Notice } from "~/ui/Notice";
import { ConfirmTransferStep } from "./ConfirmTransferStep";
import { LoadedOnce } from "./LoadedOnce";

/** Where the links in a transfer's mails lead. Opening it changes nothing, as mail scanners open links too. */
export default function ConfirmTransferPage() {
  const [search] = useUrlState();
  // The URL changes before this page is gone.
  const [{ token = "", tenant = "" }] = useState(search);
  const identity = useIdentity();
  const { state } = useAuth();
  const navigate = useNavigate();
  useDocumentTitle("Transfer of ownership · Tenure");
  useEffect(() => {
    if (!identity) {
      const next = `/confirm-transfer?${new URLSearchParams({ token, tenant })}`;
      void navigate({ to: "/sign-in", search: { next }, replace: true });
    }
  }, [identity, navigate, token, tenant]);

  return (
    identity && (
      <Center component="main" mih="100dvh" p="md">
        <Stack w="100%" maw={440} align="center" gap="lg">
          <Logo />
          <Card w="100%" padding="xl">
            <Stack>
              <Title>Transfer of ownership</Title>
              {token && tenant && state.status === "signedIn" ? (
                <DataScope key={identity}>
                  <InTenant tenantId={tenant} token={token} />
                </DataScope>
              ) : (
                <Notice tone="bad">This link is incomplete. Open it from the mail again.</Notice>
              )}
            </Stack>
          </Card>
          <TextLink to="/">Go to the console</TextLink>
        </Stack>
      </Center>
    )
  );
}

/** Confirming takes a token for the tenant itself. */
function InTenant({ tenantId, token }: { tenantId: string; token: string }) {
  const { state, switchTenant, logout } = useAuth();
  const mustEnroll = state.status === "signedIn" && state.mustEnroll;
  const tenants = useApi("/auth/tenants", {}, { enabled: !mustEnroll });
  const change = useAction({ run: (how: () => Promise<void>) => how() });
  const otherAccount = (
    <Button variant="default" onClick={() => change.mutate(logout)}>
      Sign in as somebody else
    </Button>
  );

  if (mustEnroll) {
    return (
      <>
        <Text>Your tenant requires a second factor. Set one up, and then open this link again.</Text>
        <ButtonLink to="/enroll">Set up a second factor</ButtonLink>
      </>
    );
  }
  return (
    <>
      <LoadedOnce query={tenants}>
        {({ data }) => {
          const tenant = data.find(({ id }) => id === tenantId);
          return !tenant ? (
            <>
              <Text>This link is for a tenant that you are no member of.</Text>
              {otherAccount}
            </>
          ) : state.status === "signedIn" && state.tenantId === tenantId ? (
            <ConfirmTransferStep tenant={tenant} token={token} otherAccount={otherAccount} />
          ) : (
            <>
              <Text>
                This link is for <b>{tenant.name}</b>, and you are signed in to another of your tenants.
              </Text>
              <Button loading={change.isPending} onClick={() => change.mutate(() => switchTenant(tenantId))}>
                Switch tenant
              </Button>
            </>
          );
        }}
      </LoadedOnce>
      <ErrorAlert error={change.error} />
    </>
  );
}
