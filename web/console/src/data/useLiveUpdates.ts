import { useQueryClient } from "@tanstack/react-query";
import type { LiveEvent, LiveStatus } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useEffect, useState } from "react";

/** The routes whose answers an event may have changed. */
const STALE_AFTER: Record<LiveEvent["type"], RegExp> = {
  "tenant.updated": /^\/(caller|stalled|auth\/tenants|tenants|tenants\/\{id\})$/,
  "agent.updated": /agents|modules|stalled|provider\/offerings/,
  "usage.updated": /usage|runs|keys/,
  "modelProvider.health": /model|stalled/,
  "routing.optimized": /model/,
  "security.finding": /findings/,
  resync: /./,
};

/** A busy platform sends many events, and each read counts against the caller's rate limit. */
const PAUSE_MILLIS = 1_000;

/** Reads again what is on the screen when a live event says that it has changed. */
export function useLiveUpdates(tenant: string | undefined): LiveStatus {
  const client = useTenure();
  const cache = useQueryClient();
  const [status, setStatus] = useState<LiveStatus>("connecting");

  useEffect(() => {
    const waiting = new Set<RegExp>();
    let pause: ReturnType<typeof setTimeout> | undefined;
    let mounted = true;
    let joinedBefore = false;

    function flush() {
      const stale = [...waiting];
      waiting.clear();
      pause = stale.length > 0 ? setTimeout(flush, PAUSE_MILLIS) : undefined;
      void cache.invalidateQueries({
        predicate: ({ queryKey }) => stale.some((routes) => routes.test(String(queryKey[0]))),
        // A hidden tab catches up when it is shown again.
        refetchType: document.hidden ? "none" : "active",
      });
    }

    function markStale(routes: RegExp) {
      waiting.add(routes);
      if (pause === undefined) {
        flush();
      }
    }

    const events = client.events({
      tenant,
      onEvent: (event) => markStale(STALE_AFTER[event.type]),
      onStatus(next) {
        if (!mounted) {
          return;
        }
        setStatus(next);
        if (next === "closed") {
          markStale(STALE_AFTER["tenant.updated"]);
        } else if (next === "live" && !joinedBefore) {
          // The page's first reads were sent before the socket had joined.
          joinedBefore = true;
          markStale(STALE_AFTER["agent.updated"]);
        }
      },
    });
    return () => {
      mounted = false;
      clearTimeout(pause);
      events.close();
    };
  }, [client, cache, tenant]);

  return status;
}
