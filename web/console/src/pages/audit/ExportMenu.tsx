import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useTenure } from "@tenure/sdk/react";
import { saveFile } from "~/data/saveFile";
import { useAction } from "~/data/useAction";
import { useTenantId } from "~/shell/workspace";
import { useAuditFilter } from "./useAuditFilter";

/** Saves every entry that matches the filters. */
export function ExportMenu() {
  const id = useTenantId();
  const { api } = useTenure();
  const filter = useAuditFilter();
  const save = useAction({
    run: (format: "csv" | "jsonl") =>
      api.download("/tenants/{id}/audit/export", { path: { id }, query: { ...filter, format } }),
    onSuccess: (file, format) => saveFile(`audit-${id}.${format}`, file),
    announceFailure: true,
  });
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={16} aria-hidden />} loading={save.isPending}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => save.mutate("csv")}>CSV</Menu.Item>
        <Menu.Item onClick={() => save.mutate("jsonl")}>JSON Lines</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
