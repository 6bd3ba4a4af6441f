import { Text } from "@mantine/core";
import { dateTime } from "./format";

/** A moment in the browser's time zone, which it names. */
export function Time({ value, fallback = "Never" }: { value: string | null | undefined; fallback?: string }) {
  return value ? (
    <time dateTime={value} title={value} style={{ whiteSpace: "nowrap" }}>
      {dateTime(value)}
    </time>
  ) : (
    <Text span c="dimmed" inherit>
      {fallback}
    </Text>
  );
}
