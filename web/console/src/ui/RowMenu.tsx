import { ActionIcon, Menu } from "@mantine/core";
import { IconDots } from "@tabler/icons-react";

interface Item {
  label: string;
  onClick(): void;
  danger?: boolean;
  hidden?: boolean;
}

/** The actions of one row. `of` names the row for screen readers. */
export function RowMenu({ of, items }: { of: string; items: Item[] }) {
  const shown = items.filter((item) => !item.hidden);
  return (
    shown.length > 0 && (
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" aria-label={`Actions for ${of}`}>
            <IconDots size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown miw={160}>
          {shown.map(({ label, onClick, danger }) => (
            <Menu.Item key={label} onClick={onClick} c={danger ? "var(--mantine-color-error)" : undefined}>
              {label}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    )
  );
}
