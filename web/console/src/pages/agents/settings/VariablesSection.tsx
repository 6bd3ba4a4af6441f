import { ActionIcon, Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useState } from "react";
import { Section } from "~/ui/Section";
import type { Agent } from "../agent";
import { VariableInput } from "../VariableInput";

const NAME = /^[a-zA-Z_]\w*$/;

interface Props {
  agent: Agent;
  /** What the flow says of its variables, if it is still on offer. */
  needs: Schemas["NeededVariable"][];
  edits: Map<string, string | null> | undefined;
  onChange(edits: Map<string, string | null>): void;
}

export function VariablesSection({ agent, needs, edits = new Map(), onChange }: Props) {
  const [newName, setNewName] = useState("");
  const stored = agent.variables.map(({ name }) => name);
  const names = [...new Set([...stored, ...agent.missingVariables, ...edits.keys()])].filter(
    (name) => edits.get(name) !== null,
  );
  const edit = (name: string, value: string | null) => onChange(new Map(edits).set(name, value));
  const canAdd = NAME.test(newName) && !names.includes(newName);
  function add() {
    if (canAdd) {
      edit(newName, "");
      setNewName("");
    }
  }

  return (
    <Section title="Variables" description="Values are never shown. Each stays as it is unless you replace it.">
      <Stack maw={560}>
        {names.length === 0 && <Text c="dimmed">This agent has no variables.</Text>}
        {names.map((name) => (
          <Group key={name} gap="xs" align="flex-end" wrap="nowrap">
            <VariableInput
              label={name}
              // A variable of which the flow says nothing may be a secret.
              secret={needs.find((need) => need.name === name)?.secret ?? true}
              placeholder={stored.includes(name) ? "Unchanged" : "Needs a value"}
              value={edits.get(name) ?? ""}
              onChange={(value) => edit(name, value)}
            />
            <ActionIcon variant="default" size={36} aria-label={`Remove ${name}`} onClick={() => edit(name, null)}>
              <IconTrash size={16} />
            </ActionIcon>
          </Group>
        ))}
        <Group gap="xs" align="flex-start" wrap="nowrap">
          <TextInput
            aria-label="New variable"
            placeholder="NEW_VARIABLE"
            flex={1}
            maxLength={128}
            autoComplete="off"
            error={newName && !NAME.test(newName) && "Use letters, digits and _, and no digit first"}
            value={newName}
            onChange={(event) => setNewName(event.currentTarget.value)}
            onKeyDown={(event) => {
              if (event.key === "Enter") {
                event.preventDefault();
                add();
              }
            }}
          />
          <Button variant="default" disabled={!canAdd} onClick={add}>
            Add variable
          </Button>
        </Group>
      </Stack>
    </Section>
  );
}
