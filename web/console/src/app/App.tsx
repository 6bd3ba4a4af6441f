import { Center, MantineProvider } from "@mantine/core";
import { RouterProvider } from "@tanstack/react-router";
import { TenureProvider } from "@tenure/sdk/react";
import { useCallback, useEffect, useState } from "react";
import { DataScope } from "~/data/DataScope";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { type Installation, InstallationContext, loadInstallation } from "./installation";
import { router } from "./routes";
import { cssVariables, theme } from "./theme";

export function App({ nonce }: { nonce: string }) {
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      getStyleNonce={() => nonce}
      withGlobalClasses
    >
      <Console />
    </MantineProvider>
  );
}

function Console() {
  const [installation, setInstallation] = useState<Installation>();
  const [error, setError] = useState<Error>();
  const load = useCallback(() => void loadInstallation().then(setInstallation, setError), []);
  useEffect(load, [load]);

  if (!installation) {
    return (
      <Center component="main" h="100dvh" p="md">
        <ErrorAlert error={error} title="The console cannot start" onRetry={load} />
      </Center>
    );
  }
  return (
    <InstallationContext value={installation}>
      <TenureProvider client={installation.client}>
        <DataScope>
          <RouterProvider router={router} />
        </DataScope>
      </TenureProvider>
    </InstallationContext>
  );
}
