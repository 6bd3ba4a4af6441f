import { Box, Center, ColorSwatch, Group, SegmentedControl, Skeleton, Text } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { lazy, Suspense } from "react";
import { oneOf, useUrlState } from "~/data/useUrlState";
import { compact, count, money } from "~/ui/format";
import { Section } from "~/ui/Section";
import { dayName, daysOf, monthName } from "./months";

const DayBars = lazy(() => import("./DayBars"));

const STRONG = "var(--mantine-color-indigo-6)";
const FAINT = "light-dark(var(--mantine-color-indigo-2), var(--mantine-color-indigo-9))";
const SAVING = "color-mix(in srgb, var(--mantine-color-teal-6) 45%, transparent)";

const METRICS = {
  cost: {
    label: "Cost",
    total: "cost",
    series: [
      { name: "cost", label: "Cost", color: STRONG },
      { name: "saved", label: "Saved", color: SAVING },
    ],
  },
  tokens: {
    label: "Tokens",
    total: "totalTokens",
    series: [
      { name: "inputTokens", label: "Input", color: STRONG },
      { name: "outputTokens", label: "Output", color: FAINT },
    ],
  },
  runs: { label: "Runs", total: "runs", series: [{ name: "runs", label: "Runs", color: STRONG }] },
} as const;

const NAMES = ["cost", "tokens", "runs"] as const;
const NOTHING = { cost: 0, saved: 0, inputTokens: 0, outputTokens: 0, runs: 0 };

/** A month by day. The report must have been read with its `days`. */
export function UsageChart({ usage }: { usage: Schemas["Usage"] | Schemas["PlatformUsage"] }) {
  const [search, setSearch] = useUrlState();
  const metric = oneOf(NAMES, search.chart) ?? (usage.cost > 0 ? "cost" : "runs");
  const { label, total, series } = METRICS[metric];
  const format = metric === "cost" ? money : count;
  const used = new Map(usage.days?.map((figures) => [figures.day, figures]));
  const days = daysOf(usage.month).map((day) => ({ ...NOTHING, ...used.get(day), day: dayName(day) }));

  return (
    <Section
      title={`${label} by day`}
      description={`${monthName(usage.month)}, in UTC`}
      actions={
        <SegmentedControl
          aria-label="Chart"
          size="xs"
          data={NAMES.map((value) => ({ value, label: METRICS[value].label }))}
          value={metric}
          onChange={(chart) => setSearch({ chart, page: search.page }, { replace: true })}
        />
      }
    >
      <Box h={220}>
        {used.size === 0 ? (
          <Center h="100%">
            <Text c="dimmed">Nothing was used in this month.</Text>
          </Center>
        ) : (
          <Suspense fallback={<Skeleton h="100%" aria-busy />}>
            <DayBars
              label={`${label} by day in ${monthName(usage.month)}, ${format(usage[total])} in all`}
              days={days}
              series={[...series]}
              format={format}
              formatTick={metric === "cost" ? money : compact}
              wholeNumbers={metric !== "cost"}
            />
          </Suspense>
        )}
      </Box>
      <Group gap="md" justify="center" h={20} aria-hidden>
        {used.size > 0 &&
          series.map(({ name, label, color }) => (
            <Group key={name} gap={6} fz="xs" c="dimmed">
              <ColorSwatch color={color} size={8} radius={2} withShadow={false} />
              {label}
            </Group>
          ))}
      </Group>
    </Section>
  );
}
