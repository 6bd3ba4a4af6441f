import { NativeSelect } from "@mantine/core";
import { useUrlState } from "~/data/useUrlState";
import { isMonth, monthBefore, monthName } from "./months";

const MONTHS_OFFERED = 24;

/** The month in the URL, or else the present one. */
export function useMonth(): string {
  const [{ month = "" }] = useUrlState();
  return isMonth(month) ? month : monthBefore(new Date(), 0);
}

export function MonthSelect() {
  const [, setSearch] = useUrlState();
  const month = useMonth();
  const recent = Array.from({ length: MONTHS_OFFERED }, (_, back) => monthBefore(new Date(), back));
  return (
    <NativeSelect
      aria-label="Month"
      data={[...new Set([...recent, month])].map((value) => ({ value, label: monthName(value) }))}
      value={month}
      onChange={(event) => setSearch({ month: event.currentTarget.value })}
    />
  );
}
