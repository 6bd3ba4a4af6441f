import { useQuery } from "@tanstack/react-query";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";

/** The identity providers, and whether sign-up is open. */
export function useSignInOptions() {
  const { anonymous } = useTenure();
  return useQuery({
    queryKey: ["/auth/providers"],
    queryFn: () => anonymous.get("/auth/providers"),
    staleTime: "static",
  });
}

/** No identity provider may have this name. */
export const ETHEREUM = "ethereum";

/** The ways to sign in without a password. */
export function waysOf(options: Schemas["SignInOptions"] | undefined): Schemas["IdentityProvider"][] {
  return [...(options?.providers ?? []), ...(options?.ethereum ? [{ name: ETHEREUM, display_name: "Ethereum" }] : [])];
}
