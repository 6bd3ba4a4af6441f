import { Button, Text } from "@mantine/core";
import { saveFile } from "~/data/saveFile";
import { Snippet } from "~/ui/Snippet";

export function RecoveryCodes({ codes }: { codes: string[] }) {
  const text = codes.join("\n");
  return (
    <>
      <Text>
        Each code signs you in once without your authenticator app. They are shown only now. If you lose both the app
        and the codes, nobody can let you in.
      </Text>
      <Snippet label="Recovery codes">{text}</Snippet>
      <Button variant="default" onClick={() => saveFile("tenure-recovery-codes.txt", new Blob([`${text}\n`]))}>
        Download
      </Button>
    </>
  );
}
