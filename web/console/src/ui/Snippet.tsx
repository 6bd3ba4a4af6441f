import { ActionIcon, Box, Code, CopyButton } from "@mantine/core";
import { IconCheck, IconCopy } from "@tabler/icons-react";

/** Code or a secret, with a button that copies it. `label` names it, as in "API key". */
export function Snippet({ label, children }: { label: string; children: string }) {
  return (
    <Box pos="relative" role="group" aria-label={label}>
      <Code block p="sm" pr={48} style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
        {children}
      </Code>
      <CopyButton value={children}>
        {({ copied, copy }) => (
          <ActionIcon
            variant="default"
            pos="absolute"
            top={7}
            right={7}
            onClick={copy}
            aria-label={copied ? "Copied" : "Copy"}
          >
            {copied ? <IconCheck size={16} /> : <IconCopy size={16} />}
          </ActionIcon>
        )}
      </CopyButton>
    </Box>
  );
}
