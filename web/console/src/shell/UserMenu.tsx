import { Avatar, Box, Menu, Text, UnstyledButton, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconDots, IconLogout, IconMoon, IconSun, IconUser } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { useAuth } from "@tenure/sdk/react";
import { useInstallation } from "~/app/installation";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";
import classes from "./Shell.module.css";

export function UserMenu({ subject, onNavigate }: { subject: string | undefined; onNavigate(): void }) {
  const { issuer } = useInstallation();
  const { logout } = useAuth();
  const { data: me } = useApi("/auth/me", {}, { enabled: !issuer });
  const signOut = useAction({ run: issuer?.signOut ?? logout, announceFailure: true });
  const { toggleColorScheme } = useMantineColorScheme({ keepTransitions: true });
  const dark = useComputedColorScheme() === "dark";
  const name = issuer ? subject : `${me?.first_name ?? ""} ${me?.last_name ?? ""}`.trim();

  return (
    <Box p="sm" style={{ borderTop: "1px solid var(--app-shell-border-color)" }}>
      <Menu width="target" position="top-start">
        <Menu.Target>
          <UnstyledButton className={classes.menuButton} aria-label="Account menu">
            <Avatar size={30} src={me?.avatar_url} name={name || me?.email} variant="default" alt="" />
            <Box flex={1} miw={0}>
              <Text fw={500} lh={1.3} truncate>
                {name}
              </Text>
              <Text size="xs" c="dimmed" truncate>
                {me?.email}
              </Text>
            </Box>
            <IconDots size={16} aria-hidden />
          </UnstyledButton>
        </Menu.Target>
        <Menu.Dropdown>
          {!issuer && (
            <Menu.Item component={Link} to="/account" onClick={onNavigate} leftSection={<IconUser size={16} />}>
              Your account
            </Menu.Item>
          )}
          <Menu.Item onClick={toggleColorScheme} leftSection={dark ? <IconSun size={16} /> : <IconMoon size={16} />}>
            {dark ? "Light theme" : "Dark theme"}
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item onClick={() => signOut.mutate()} leftSection={<IconLogout size={16} />}>
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </Box>
  );
}
