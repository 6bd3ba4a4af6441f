import type { Schemas } from "@tenure/sdk";
import type { Tone } from "~/ui/Status";

export type Provider = Schemas["PlatformModelProvider"];

export const providerName = (provider: Provider): string => provider.displayName || provider.id;

export function healthOf({ suspended, stalled, healthy, lastCheck }: Provider): {
  tone: Tone;
  text: string;
  problem?: string;
} {
  if (suspended) {
    return { tone: "off", text: "Suspended" };
  }
  if (stalled) {
    return { tone: "warning", text: "Stalled", problem: stalled.message };
  }
  if (healthy === false) {
    return { tone: "bad", text: "Unhealthy", problem: lastCheck?.problem };
  }
  return healthy ? { tone: "good", text: "Healthy" } : { tone: "off", text: "Not checked" };
}
