import { Alert } from "@mantine/core";
import { IconAlertCircle, IconAlertTriangle, IconCircleCheck, IconInfoCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";

const LOOKS = {
  info: { color: "indigo", Icon: IconInfoCircle },
  good: { color: "teal", Icon: IconCircleCheck },
  warning: { color: "orange", Icon: IconAlertTriangle },
  bad: { color: "red", Icon: IconAlertCircle },
};

/** A message in a tinted box. Its text has the page's colour, which stays readable on every tint. */
export function Notice({ tone, title, children }: { tone: keyof typeof LOOKS; title?: string; children: ReactNode }) {
  const { color, Icon } = LOOKS[tone];
  const tint = (percent: number) => `color-mix(in srgb, var(--mantine-color-${color}-6) ${percent}%, transparent)`;
  return (
    <Alert
      role={tone === "bad" ? "alert" : "status"}
      title={title}
      icon={<Icon size={18} color={`var(--mantine-color-${color}-text)`} aria-hidden />}
      p="sm"
      bg={tint(9)}
      bd={`1px solid ${tint(30)}`}
      c="var(--mantine-color-text)"
      styles={{ body: { gap: 2, minWidth: 0 }, icon: { marginInlineEnd: 8 }, title: { fontWeight: 600 } }}
    >
      {children}
    </Alert>
  );
}
