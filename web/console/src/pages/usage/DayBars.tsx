import "@mantine/charts/styles.css";
import { BarChart, type BarChartSeries } from "@mantine/charts";

interface Props {
  /** Says in words what the picture shows. */
  label: string;
  days: Record<string, string | number>[];
  series: BarChartSeries[];
  format(value: number): string;
  formatTick(value: number): string;
  wholeNumbers: boolean;
}

/** The only module that imports the chart library, which is large. Load it lazily. */
export default function DayBars({ label, days, series, format, formatTick, wholeNumbers }: Props) {
  return (
    <BarChart
      role="img"
      aria-label={label}
      h="100%"
      type="stacked"
      data={days}
      dataKey="day"
      series={series}
      valueFormatter={format}
      tickLine="none"
      strokeDasharray="0"
      gridColor="light-dark(var(--mantine-color-gray-2), var(--mantine-color-dark-5))"
      barChartProps={{ accessibilityLayer: false, barCategoryGap: "18%", margin: { top: 8 } }}
      xAxisProps={{ minTickGap: 24, interval: "equidistantPreserveStart" }}
      yAxisProps={{ width: "auto", tickFormatter: formatTick, allowDecimals: !wholeNumbers }}
    />
  );
}
