import { useLiveUpdates } from "~/data/useLiveUpdates";
import { Status } from "~/ui/Status";
import { useCaller } from "./workspace";

const LABELS = { live: "Live", connecting: "Connecting", closed: "Not live" };

/** Keeps the page up to date, and says whether it does. */
export function LiveIndicator() {
  const { tenant, can } = useCaller();
  const status = useLiveUpdates(can("admin:orgs") ? undefined : tenant?.id);
  return (
    <Status tone={status === "live" ? "good" : "off"} size="xs" c="dimmed" data-testid="live-status">
      {LABELS[status]}
    </Status>
  );
}
