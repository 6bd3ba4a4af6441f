import { Text, Timeline } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { Time } from "~/ui/Time";

type Transfer = Schemas["Transfer"];

const STEPS: { step: Transfer["step"]; title: string; text: string; due: string }[] = [
  {
    step: "first-confirmation",
    title: "First confirmation",
    text: "The owner opens the link in a mail.",
    due: "Due by",
  },
  { step: "waiting", title: "A day's wait", text: "Then the owner gets a second mail.", due: "Ends" },
  { step: "second-confirmation", title: "Second confirmation", text: "The owner opens its link.", due: "Due by" },
  { step: "cooling", title: "Three days to object", text: "Both parties and all admins are told.", due: "Ends" },
  {
    step: "acceptance",
    title: "Acceptance",
    text: "The new owner gets a mail, and accepts with their password and second factor.",
    due: "Due by",
  },
];

export const isUnderWay = (transfer: Transfer): boolean => STEPS.some(({ step }) => step === transfer.step);

/** The five steps, and how far this transfer has come. */
export function TransferSteps({ transfer }: { transfer?: Transfer }) {
  const current = STEPS.findIndex(({ step }) => step === transfer?.step);
  return (
    <Timeline active={current} bulletSize={22} lineWidth={2} role="list" aria-label="Steps of a transfer">
      {STEPS.map(({ step, title, text, due }, index) => (
        <Timeline.Item
          key={step}
          role="listitem"
          aria-current={index === current ? "step" : undefined}
          title={title}
          mt={index > 0 ? "md" : 0}
          bullet={index < current ? <IconCheck size={14} aria-label="Done" /> : <Text size="xs">{index + 1}</Text>}
        >
          <Text c="dimmed">{text}</Text>
          {index === current && (
            <Text fw={500}>
              {due} <Time value={transfer?.stepEndsAt} />
            </Text>
          )}
        </Timeline.Item>
      ))}
    </Timeline>
  );
}
