import { Card, Group, Pagination, Table, Text, VisuallyHidden } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { useUrlState } from "~/data/useUrlState";
import classes from "./DataTable.module.css";
import { count } from "./format";
import { Loaded } from "./Loaded";

export interface Column<Row> {
  title: string;
  cell(row: Row): ReactNode;
  /** `number` is set flush right. `actions` has no visible heading, and holds a `RowMenu` or a button. */
  kind?: "number" | "actions";
  hidden?: boolean;
}

interface List<Row> {
  data: Row[];
  total?: number;
  page?: number;
  limit?: number;
}

interface RowsProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  columns: Column<Row>[];
  rowKey(row: Row, index: number): string;
}

interface Props<Row> extends RowsProps<Row> {
  query: UseQueryResult<List<Row>>;
  empty: ReactNode;
  /** Leaves out the card, for use inside a `Section` with `flush`. */
  bare?: boolean;
  /** The same as was given to `usePaging`. */
  pageParameter?: string;
}

/** A list with its loading, empty and failed state, and its pages in the URL. */
export function DataTable<Row>({ query, empty, bare = false, pageParameter = "page", ...table }: Props<Row>) {
  const content = (
    <Loaded query={query} padded>
      {(list) => (
        <>
          {list.data.length === 0 ? empty : <Rows {...table} rows={list.data} />}
          <Pages list={list} parameter={pageParameter} />
        </>
      )}
    </Loaded>
  );
  return bare ? content : <Card padding={0}>{content}</Card>;
}

/** A table of rows that are at hand. On a phone, each row becomes a block with its headings beside the values. */
export function Rows<Row>({ label, columns, rowKey, rows }: RowsProps<Row> & { rows: Row[] }) {
  const shown = columns.filter((column) => !column.hidden);
  return (
    <Table aria-label={label} className={classes.table} horizontalSpacing="md" verticalSpacing={10}>
      <Table.Thead>
        <Table.Tr>
          {shown.map(({ title, kind }) => (
            <Table.Th key={title} scope="col" data-kind={kind}>
              {kind === "actions" ? <VisuallyHidden>{title}</VisuallyHidden> : title}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map((row, index) => (
          <Table.Tr key={rowKey(row, index)}>
            {shown.map(({ title, kind, cell }) => (
              <Table.Td key={title} data-title={title} data-kind={kind}>
                <div>{cell(row)}</div>
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function Pages({ list: { total = 0, page = 1, limit }, parameter }: { list: List<unknown>; parameter: string }) {
  const [search, setSearch] = useUrlState();
  const last = Math.max(1, Math.ceil(total / (limit ?? Number.POSITIVE_INFINITY)));
  const turnTo = (to: number, replace = false) => setSearch({ page: search.page, [parameter]: `${to}` }, { replace });
  // The last page disappears with its last row.
  useEffect(() => {
    if (page > last && search[parameter] === `${page}`) {
      turnTo(last, true);
    }
  });

  return (
    limit !== undefined &&
    last > 1 && (
      <Group className={classes.footer} justify="space-between" px="md" py="xs">
        <Text c="dimmed" size="xs">
          {count((page - 1) * limit + 1)}–{count(Math.min(page * limit, total))} of {count(total)}
        </Text>
        <Pagination
          size="sm"
          total={last}
          value={page}
          onChange={(to) => turnTo(to)}
          getControlProps={(control) => ({ "aria-label": `${control} page` })}
        />
      </Group>
    )
  );
}
