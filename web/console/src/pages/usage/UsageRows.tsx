import { Text } from "@mantine/core";
import { IconChartBar } from "@tabler/icons-react";
import { type Column, Rows } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { count } from "~/ui/format";

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[] | undefined;
  /** How many there are, if the report holds only the costliest. */
  total?: number;
}

export function NoUsage() {
  return <Empty icon={IconChartBar} title="No usage" text="Nothing was counted here in this month. Try another." />;
}

/** One of a report's lists that have no pages. */
export function UsageRows<Row>({ rows = [], total = 0, ...table }: Props<Row>) {
  return rows.length === 0 ? (
    <NoUsage />
  ) : (
    <>
      <Rows {...table} rows={rows} rowKey={(_, index) => `${index}`} />
      {total > rows.length && (
        <Text c="dimmed" size="xs" px="md" py="xs">
          The {count(rows.length)} costliest of {count(total)}
        </Text>
      )}
    </>
  );
}
