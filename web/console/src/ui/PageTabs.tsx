import { Stack, Tabs } from "@mantine/core";
import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useUrlState } from "~/data/useUrlState";

export interface PageTab {
  id: string;
  label: string;
  content: ReactNode;
  hidden?: boolean;
}

/** Tabs whose choice is the query parameter `tab`. Choosing another drops the filters of the last. */
export function PageTabs({ tabs }: { tabs: PageTab[] }) {
  const [search] = useUrlState();
  const navigate = useNavigate();
  const shown = tabs.filter((tab) => !tab.hidden);
  const current = shown.find((tab) => tab.id === search.tab) ?? shown[0];
  return (
    <Tabs value={current?.id} onChange={(tab) => navigate({ to: ".", search: { tab: tab ?? undefined } })}>
      <Tabs.List style={{ flexWrap: "nowrap", overflowX: "auto" }}>
        {shown.map(({ id, label }) => (
          <Tabs.Tab key={id} value={id} px="sm">
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {shown.map(({ id, content }) => (
        <Tabs.Panel key={id} value={id} pt="lg">
          {id === current?.id && <Stack gap="lg">{content}</Stack>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
