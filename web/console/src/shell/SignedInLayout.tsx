import { Notifications, notifications } from "@mantine/notifications";
import { useNavigate, useParams, useRouter } from "@tanstack/react-router";
import { TenureProvider, useAuth, useTenure } from "@tenure/sdk/react";
import { useEffect, useMemo, useState } from "react";
import { useIdentity } from "~/app/useIdentity";
import { DataScope } from "~/data/DataScope";
import { useApi } from "~/data/useApi";
import { Shell } from "./Shell";

/** Admits only those who are signed in, and drops all that was loaded when the user or the tenant changes. */
export default function SignedInLayout() {
  const identity = useIdentity();
  const { state } = useAuth();
  const router = useRouter();
  const navigate = useNavigate();
  const [shownFor, setShownFor] = useState(identity);
  const mustEnroll = state.status === "signedIn" && state.mustEnroll;
  const cameBySignOut = state.status === "signedOut" && !state.reason && shownFor !== undefined;

  useEffect(() => {
    notifications.clean();
    const { pathname, searchStr } = router.latestLocation;
    const next = cameBySignOut || pathname === "/" ? undefined : pathname + searchStr;
    if (!identity) {
      void navigate({ to: "/sign-in", search: { next }, replace: true });
    } else if (mustEnroll) {
      void navigate({ to: "/enroll", search: { next }, replace: true });
    } else if (identity !== shownFor) {
      void navigate({ to: "/" }).then(() => setShownFor(identity));
    }
  }, [identity, shownFor, mustEnroll, cameBySignOut, navigate, router]);

  return (
    identity &&
    identity === shownFor &&
    !mustEnroll && (
      <DataScope key={identity}>
        <Notifications limit={3} position="bottom-center" containerWidth={340} style={{ pointerEvents: "none" }} />
        <TenantOfTheUrl />
      </DataScope>
    )
  );
}

/** A URL that names another tenant than the caller's own makes the caller act as that tenant. */
function TenantOfTheUrl() {
  const client = useTenure();
  const { state } = useAuth();
  const { tenant } = useParams({ strict: false });
  const own = useApi("/caller", {}, { enabled: state.status !== "signedIn" });
  const home = state.status === "signedIn" ? state.tenantId : own.data?.tenant?.id;
  const actAs = tenant === home ? undefined : tenant;
  const acting = useMemo(() => (actAs ? client.actingAs(actAs) : client), [client, actAs]);

  return (
    !own.isLoading && (
      <TenureProvider client={acting}>
        <DataScope key={actAs}>
          <Shell actAs={actAs} />
        </DataScope>
      </TenureProvider>
    )
  );
}
