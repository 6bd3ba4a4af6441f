import { TextInput } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useState } from "react";
import { useAction } from "~/data/useAction";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { FormModal } from "~/ui/FormModal";
import { RowMenu } from "~/ui/RowMenu";
import { ProviderModal } from "./ProviderModal";
import { nameOf, type Provider } from "./providerForm";

const ROUTE = "/tenants/{id}/model-providers/{modelProvider}";

export function ProviderActions({ provider }: { provider: Provider }) {
  const { api } = useTenure();
  const [dialog, setDialog] = useState<"edit" | "key" | "suspend" | "delete">();
  const close = () => setDialog(undefined);
  const name = nameOf(provider);
  const path = { id: provider.tenant, modelProvider: provider.id };
  const patch = (body: Schemas["ModelProviderPatch"]) => api.patch(ROUTE, { path, body });
  const resume = useAction({ run: () => patch({ suspended: false }), done: "Provider resumed", announceFailure: true });
  return (
    <>
      <RowMenu
        of={name}
        items={[
          { label: "Edit", onClick: () => setDialog("edit") },
          { label: "Replace key", onClick: () => setDialog("key") },
          { label: "Suspend", onClick: () => setDialog("suspend"), hidden: provider.suspended },
          { label: "Resume", onClick: () => resume.mutate(), hidden: !provider.suspended },
          { label: "Delete", onClick: () => setDialog("delete"), danger: true },
        ]}
      />
      {dialog === "edit" && <ProviderModal provider={provider} onClose={close} />}
      {dialog === "key" && <ReplaceKeyModal name={name} run={(apiKey) => patch({ apiKey })} onClose={close} />}
      {dialog === "suspend" && (
        <ConfirmModal
          title={`Suspend ${name}?`}
          submitLabel="Suspend provider"
          run={() => patch({ suspended: true })}
          done="Provider suspended"
          onClose={close}
        >
          It gets no calls until you resume it. The platform's providers do not take its models over.
        </ConfirmModal>
      )}
      {dialog === "delete" && (
        <ConfirmModal
          title="Delete this provider?"
          submitLabel="Delete provider"
          name={name}
          run={() => api.delete(ROUTE, { path })}
          done="Provider deleted"
          onClose={close}
        >
          Its key is deleted too. Agents stall if no other provider serves their model.
        </ConfirmModal>
      )}
    </>
  );
}

function ReplaceKeyModal({
  name,
  run,
  onClose,
}: {
  name: string;
  run(key: string): Promise<unknown>;
  onClose(): void;
}) {
  const [key, setKey] = useState("");
  const replace = useAction({ run, done: "Key replaced", onSuccess: onClose });
  return (
    <FormModal
      title={`Replace the key of ${name}`}
      submitLabel="Replace key"
      action={replace}
      disabled={!key.trim()}
      onSubmit={() => replace.mutate(key.trim())}
      onClose={onClose}
    >
      <TextInput
        label="New API key"
        description="It is never shown again."
        type="password"
        autoComplete="new-password"
        maxLength={4096}
        data-autofocus
        value={key}
        onChange={(event) => setKey(event.currentTarget.value)}
      />
    </FormModal>
  );
}
