import { type AnyRoute, createRootRoute, createRoute, createRouter, lazyRouteComponent } from "@tanstack/react-router";
import type { FunctionComponent } from "react";
import { CrashPage, NotFoundPage } from "./FallbackPages";
import { CONSOLE_URL } from "./installation";

/** Every query parameter is text, so that a search for 007 stays one. */
export type Search = Record<string, string | undefined>;

const root = createRootRoute({ validateSearch: (search): Search => search as Search });

const signedIn = createRoute({
  getParentRoute: () => root,
  id: "signed-in",
  component: lazyRouteComponent(() => import("~/shell/SignedInLayout")),
});

function page<Parent extends AnyRoute, const Path extends string>(
  parent: Parent,
  path: Path,
  load: () => Promise<{ default: FunctionComponent }>,
) {
  return createRoute({ getParentRoute: () => parent, path, component: lazyRouteComponent(load) });
}

const routeTree = root.addChildren([
  page(root, "sign-in", () => import("~/pages/signin/SignInPage")),
  page(root, "sign-up", () => import("~/pages/signin/SignUpPage")),
  page(root, "verify-email", () => import("~/pages/signin/VerifyEmailPage")),
  page(root, "forgot-password", () => import("~/pages/signin/ForgotPasswordPage")),
  page(root, "reset-password", () => import("~/pages/signin/ResetPasswordPage")),
  page(root, "confirm-email", () => import("~/pages/signin/ConfirmEmailPage")),
  page(root, "accept-invitation", () => import("~/pages/signin/AcceptInvitationPage")),
  page(root, "callback", () => import("~/pages/signin/IssuerCallbackPage")),
  page(root, "callback/$provider", () => import("~/pages/signin/ProviderCallbackPage")),
  page(root, "enroll", () => import("~/pages/signin/EnrollPage")),
  page(root, "confirm-transfer", () => import("~/pages/settings/ConfirmTransferPage")),
  signedIn.addChildren([
    page(signedIn, "/", () => import("~/shell/HomePage")),
    page(signedIn, "account", () => import("~/pages/account/AccountPage")),
    page(signedIn, "platform", () => import("~/pages/platform/PlatformPage")),
    page(signedIn, "platform/tenants", () => import("~/pages/platform/AllTenantsPage")),
    page(signedIn, "platform/stalled", () => import("~/pages/platform/StalledPage")),
    page(signedIn, "platform/model-providers", () => import("~/pages/platform/PlatformProvidersPage")),
    page(signedIn, "platform/jobs", () => import("~/pages/platform/JobsPage")),
    page(signedIn, "platform/accounts", () => import("~/pages/platform/AccountsPage")),
    page(signedIn, "t/$tenant", () => import("~/pages/usage/OverviewPage")),
    page(signedIn, "t/$tenant/agents", () => import("~/pages/agents/AgentsPage")),
    page(signedIn, "t/$tenant/agents/$agent", () => import("~/pages/agents/AgentPage")),
    page(signedIn, "t/$tenant/catalogue", () => import("~/pages/agents/CataloguePage")),
    page(signedIn, "t/$tenant/keys", () => import("~/pages/keys/KeysPage")),
    page(signedIn, "t/$tenant/models", () => import("~/pages/models/ModelsPage")),
    page(signedIn, "t/$tenant/usage", () => import("~/pages/usage/UsagePage")),
    page(signedIn, "t/$tenant/runs", () => import("~/pages/usage/RunsPage")),
    page(signedIn, "t/$tenant/people", () => import("~/pages/people/PeoplePage")),
    page(signedIn, "t/$tenant/audit", () => import("~/pages/audit/AuditPage")),
    page(signedIn, "t/$tenant/findings", () => import("~/pages/audit/FindingsPage")),
    page(signedIn, "t/$tenant/settings", () => import("~/pages/settings/SettingsPage")),
    page(signedIn, "t/$tenant/customers", () => import("~/pages/customers/CustomersPage")),
    page(signedIn, "t/$tenant/offerings", () => import("~/pages/provider/OfferingsPage")),
  ]),
]);

export const router = createRouter({
  routeTree,
  basepath: CONSOLE_URL.pathname,
  defaultPreload: "intent",
  defaultErrorComponent: CrashPage,
  defaultNotFoundComponent: NotFoundPage,
  notFoundMode: "root",
  parseSearch: (query) => Object.fromEntries(new URLSearchParams(query)),
  stringifySearch: (search: Search) => {
    const query = new URLSearchParams(Object.entries(search).filter((entry): entry is [string, string] => !!entry[1]));
    return query.size > 0 ? `?${query}` : "";
  },
});

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
}
