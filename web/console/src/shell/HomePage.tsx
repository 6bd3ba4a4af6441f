import { Navigate } from "@tanstack/react-router";
import { useCaller } from "./workspace";

export default function HomePage() {
  const { tenant, can } = useCaller();
  return tenant && !can("admin:orgs") ? (
    <Navigate to="/t/$tenant" params={{ tenant: tenant.id }} replace />
  ) : (
    <Navigate to="/platform" replace />
  );
}
