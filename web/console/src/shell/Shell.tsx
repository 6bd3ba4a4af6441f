import { AppShell, Box, Burger, Group, ScrollArea, Skeleton, Stack } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { Outlet, useLocation } from "@tanstack/react-router";
import { TenureError } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { Logo } from "~/ui/Logo";
import { ActingBanner } from "./ActingBanner";
import { LiveIndicator } from "./LiveIndicator";
import { Navigation } from "./Navigation";
import { NoAccess } from "./NoAccess";
import classes from "./Shell.module.css";
import { TenantSwitcher } from "./TenantSwitcher";
import { UserMenu } from "./UserMenu";
import { CallerContext } from "./workspace";

/** The sidebar, and the page beside it. */
export function Shell({ actAs }: { actAs: string | undefined }) {
  const [menuOpen, menu] = useDisclosure();
  const { data, error, refetch } = useApi("/caller", {});
  const refused = error instanceof TenureError && [402, 403, 404].includes(error.status);
  const caller = refused ? undefined : data;
  // An account outlives its place in any tenant.
  const onAccountPage = useLocation({ select: ({ pathname }) => pathname === "/account" });

  return (
    <CallerContext value={caller}>
      <AppShell
        header={{ height: { base: 52, sm: 0 } }}
        navbar={{ width: 244, breakpoint: "sm", collapsed: { mobile: !menuOpen } }}
      >
        <button type="button" className={classes.skip} onClick={() => document.querySelector("h1")?.focus()}>
          Skip to the page
        </button>
        <AppShell.Header hiddenFrom="sm">
          <Group h="100%" px="md" justify="space-between">
            <Logo />
            <Burger opened={menuOpen} onClick={menu.toggle} size="sm" aria-label="Menu" aria-expanded={menuOpen} />
          </Group>
        </AppShell.Header>
        <AppShell.Navbar aria-label="Main" className={classes.sidebar} data-open={menuOpen || undefined}>
          <Stack p="sm" pb={0} gap="sm">
            <Group justify="space-between" px={8} pt={4} visibleFrom="sm">
              <Logo />
              {caller && <LiveIndicator />}
            </Group>
            <TenantSwitcher caller={caller} />
          </Stack>
          <AppShell.Section grow component={ScrollArea} px="sm" onClick={menu.close}>
            {caller && <Navigation />}
          </AppShell.Section>
          <UserMenu subject={caller?.subject} onNavigate={menu.close} />
        </AppShell.Navbar>
        <AppShell.Main>
          {actAs && caller && <ActingBanner />}
          <Box maw={1240} mx="auto" px={{ base: "md", sm: "xl" }} py={{ base: "md", sm: 28 }}>
            {caller || onAccountPage ? (
              <Outlet />
            ) : error ? (
              <NoAccess error={error} actAs={actAs} onRetry={refetch} />
            ) : (
              <Skeleton h={32} w={220} />
            )}
          </Box>
        </AppShell.Main>
      </AppShell>
    </CallerContext>
  );
}
