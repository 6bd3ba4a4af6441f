import type { Schemas } from "@tenure/sdk";
import type { Column } from "~/ui/DataTable";
import { count, money } from "~/ui/format";
import { Named } from "~/ui/Named";

function figure<Field extends string>(title: string, field: Field, format = count): Column<Record<Field, number>> {
  return { title, kind: "number", cell: (row) => format(row[field]) };
}

export const RUNS = figure("Runs", "runs");
export const CALLS = figure("Model calls", "calls");
export const INPUT = figure("Input tokens", "inputTokens");
export const OUTPUT = figure("Output tokens", "outputTokens");
export const TOKENS = figure("Tokens", "totalTokens");
export const COST = figure("Cost", "cost", money);
export const SAVED = figure("Saved", "saved", money);

export const MODEL_COLUMNS: Column<Schemas["ModelUsage"]>[] = [
  { title: "Model", cell: (row) => <Named detail={row.modelProvider}>{row.model}</Named> },
  CALLS,
  INPUT,
  OUTPUT,
  COST,
  SAVED,
];
