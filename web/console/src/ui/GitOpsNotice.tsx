import { Notice } from "./Notice";

export function GitOpsNotice({ kind }: { kind: "tenant" | "agent" }) {
  return (
    <Notice tone="info" title="Managed by GitOps">
      This {kind} is read-only here, because the next sync would undo a change. Change it in its Git repository.
    </Notice>
  );
}
