import type { Schemas } from "@tenure/sdk";
import { compact, count, money, plural } from "~/ui/format";
import { Stat, Stats } from "~/ui/Stat";

interface Quota {
  used: number;
  limit: number | null | undefined;
}

interface Props {
  usage: Schemas["Usage"] | Schemas["PlatformUsage"];
  tokens?: Quota;
  spend?: Quota;
}

/** What counts against a limit includes the tenant's customers, so it can differ from the tenant's own figure. */
function against(quota: Quota | undefined, own: number, format: (value: number) => string) {
  if (typeof quota?.limit !== "number") {
    return {};
  }
  const { used, limit } = quota;
  return {
    used: limit > 0 ? used / limit : 1,
    detail: `${format(used)} of ${format(limit)}${used > own ? ", with customers" : ""}`,
  };
}

export function UsageStats({ usage, tokens, spend }: Props) {
  const { runs, calls, estimatedCalls, totalTokens, inputTokens, outputTokens, cost, saved } = usage;
  return (
    <Stats>
      <Stat label="Runs" value={count(runs)} detail={plural(calls, "model call")} />
      <Stat
        label="Tokens"
        value={totalTokens < 10_000_000 ? count(totalTokens) : compact(totalTokens)}
        detail={`${compact(inputTokens)} in, ${compact(outputTokens)} out`}
        {...against(tokens, totalTokens, compact)}
      />
      <Stat
        label="Cost"
        value={money(cost)}
        detail={estimatedCalls > 0 ? `${plural(estimatedCalls, "call")} estimated` : "For model calls"}
        {...against(spend, cost, money)}
      />
      <Stat
        label="Saved"
        value={money(saved)}
        detail={
          saved > 0
            ? `${Math.round((100 * saved) / (cost + saved))}% less than at the default providers`
            : "Against the default providers"
        }
      />
    </Stats>
  );
}
