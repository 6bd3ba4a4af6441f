import { useUrlState } from "~/data/useUrlState";

export interface AuditFilter {
  action?: string;
  actor?: string;
  since?: string;
  until?: string;
}

/** The URL's filters as the API takes them. Its days are those of the browser's time zone, and both count. */
export function useAuditFilter(): AuditFilter {
  const [{ action, actor, from, until }] = useUrlState();
  return {
    action: action || undefined,
    actor: actor || undefined,
    since: midnight(from, 0),
    until: midnight(until, 1),
  };
}

function midnight(day = "", daysLater: number): string | undefined {
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + daysLater);
  // A year that is half typed, such as 0020, is no filter yet.
  return /^2\d{3}-\d\d-\d\d$/.test(day) && !Number.isNaN(time.getTime()) ? time.toISOString() : undefined;
}
