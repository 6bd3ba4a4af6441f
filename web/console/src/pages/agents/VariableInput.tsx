import { Textarea, TextInput } from "@mantine/core";

interface Props {
  label: string;
  secret: boolean;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  required?: boolean;
}

/** The value of a variable: masked if it is a secret, and otherwise with room for several lines. */
export function VariableInput({ secret, onChange, ...props }: Props) {
  const input = {
    ...props,
    withAsterisk: false,
    maxLength: 16_384,
    flex: 1,
    miw: 0,
    onChange: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
  return secret ? (
    <TextInput type="password" autoComplete="new-password" {...input} />
  ) : (
    <Textarea autosize maxRows={8} autoComplete="off" {...input} />
  );
}
