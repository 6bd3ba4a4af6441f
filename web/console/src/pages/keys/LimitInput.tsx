import { NumberInput, type NumberInputProps } from "@mantine/core";

/** What a `NumberInput` holds: text while it is empty or half typed. */
export type Amount = number | string;

export const amountOf = (amount: Amount): number | undefined => (amount === "" ? undefined : Number(amount));

/** A limit that may be left empty. It is a whole number from 1, or with `money` any amount. */
export function LimitInput({ money = false, ...input }: NumberInputProps & { money?: boolean }) {
  return (
    <NumberInput
      min={money ? 0 : 1}
      max={1_000_000_000}
      maxLength={20}
      allowNegative={false}
      allowDecimal={money}
      {...input}
    />
  );
}
