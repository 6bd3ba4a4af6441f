import { NativeSelect, NumberInput, SimpleGrid } from "@mantine/core";
import { LIMITS, type LimitValues } from "./limits";

interface Props {
  form: { getInputProps(field: keyof LimitValues): object };
  /** Whose choice of miser mode holds if none is made here. */
  inheritsFrom: string;
}

export function LimitFields({ form, inheritsFrom }: Props) {
  return (
    <>
      <SimpleGrid cols={2}>
        {LIMITS.map(({ field, label, min, max }) => (
          <NumberInput
            key={field}
            label={label}
            placeholder="No limit"
            min={min}
            max={max}
            maxLength={21}
            thousandSeparator=","
            allowNegative={false}
            allowDecimal={field === "maxSpendPerMonth"}
            {...form.getInputProps(field)}
          />
        ))}
      </SimpleGrid>
      <NativeSelect
        label="Miser mode"
        description="Prefers free and much cheaper providers, where the tenant routes by price."
        data={[
          { value: "", label: `Same as ${inheritsFrom}` },
          { value: "true", label: "On" },
          { value: "false", label: "Off" },
        ]}
        {...form.getInputProps("miserMode")}
      />
    </>
  );
}
