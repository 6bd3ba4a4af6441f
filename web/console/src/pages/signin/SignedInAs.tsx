import { Anchor } from "@mantine/core";
import { useAuth } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useApi } from "~/data/useApi";

/** A footer for the pages that have no account menu. */
export function SignedInAs() {
  const { data: me } = useApi("/auth/me", {});
  const signOut = useAction({ run: useAuth().logout });
  return (
    <>
      {me && `Signed in as ${me.email ?? me.first_name}. `}
      <Anchor component="button" underline="always" onClick={() => signOut.mutate()}>
        Sign out
      </Anchor>
      <span role="alert">{signOut.error && ` ${signOut.error.message}`}</span>
    </>
  );
}
