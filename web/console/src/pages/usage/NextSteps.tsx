import { Box, Group, Text, ThemeIcon } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ButtonLink } from "~/ui/links";
import { Section } from "~/ui/Section";
import classes from "./Overview.module.css";

/** The way to a first run, as far as the caller may go. `agent` is one that is installed already. */
export function NextSteps({ agent }: { agent: Schemas["Agent"] | undefined }) {
  const tenant = useTenantId();
  const { can, features } = useCaller();
  const steps = (
    [
      {
        title: "Install an agent",
        text: "Choose one from the catalogue, and give it a model.",
        button: "Open the catalogue",
        to: "/t/$tenant/catalogue",
        shown: can("agents.write"),
        done: agent !== undefined,
      },
      {
        title: "Talk to it",
        text: agent ? "Send a message, and watch the reply come in." : "Once an agent is installed, try it here.",
        button: "Open the agent",
        to: agent && "/t/$tenant/agents/$agent",
        shown: can("agents.read") && can("agents.invoke"),
        done: false,
      },
      {
        title: "Make an API key",
        text: "Call your agents from your own code, the OpenAI SDK or an MCP client.",
        button: "Go to keys",
        to: "/t/$tenant/keys",
        shown: can("keys.manage"),
        done: false,
      },
      {
        title: "Invite people",
        text: "Give each colleague an account and a role.",
        button: "Go to people",
        to: "/t/$tenant/people",
        shown: can("users.manage") && features.signIn,
        done: false,
      },
    ] as const
  ).filter((step) => step.shown);
  const next = steps.find((step) => !step.done);

  return (
    <Section
      flush
      title="Next steps"
      description={next ? "Usage and cost appear here with the first run." : "Your role has nothing to set up."}
    >
      <ol className={classes.list}>
        {steps.map((step, index) => (
          <Group component="li" key={step.title} px="md" py="sm">
            <ThemeIcon variant="default" radius="xl" fz="xs" fw={600}>
              {step.done ? <IconCheck size={16} role="img" aria-label="Done" /> : index + 1}
            </ThemeIcon>
            <Box flex="1 1 240px">
              <Text fw={500}>{step.title}</Text>
              <Text c="dimmed">{step.text}</Text>
            </Box>
            {step.to && !step.done && (
              <ButtonLink
                to={step.to}
                params={{ tenant, agent: agent?.id ?? "" }}
                size="xs"
                w={150}
                variant={step === next ? "filled" : "default"}
              >
                {step.button}
              </ButtonLink>
            )}
          </Group>
        ))}
      </ol>
    </Section>
  );
}
