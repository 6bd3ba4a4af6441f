import { Button, Divider, Stack } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useAction } from "~/data/useAction";
import { useUrlState } from "~/data/useUrlState";
import { ErrorAlert } from "~/ui/ErrorAlert";
import { leaveForProvider } from "./providerVisit";
import { type Login, providerCode } from "./useLogin";
import { ETHEREUM } from "./useSignInOptions";
import { signWithWallet } from "./wallet";

export default function ProviderButtons({ ways, login }: { ways: Schemas["IdentityProvider"][]; login: Login }) {
  const { anonymous } = useTenure();
  const [{ invitation, next, fresh }] = useUrlState();

  async function visit(provider: string) {
    const body = { invitation, fresh: fresh ? true : undefined };
    const answer = await anonymous.post("/auth/providers/{provider}/start", { path: { provider }, body });
    leaveForProvider(answer.authorization_url, { purpose: "login", next });
  }

  async function sign() {
    const body = await signWithWallet((account) =>
      anonymous.post("/auth/ethereum/nonce", { body: { ...account, invitation } }),
    );
    await login.begin(anonymous.post("/auth/ethereum/login", { body }), providerCode(anonymous));
  }

  const action = useAction({ run: (name: string) => (name === ETHEREUM ? sign() : visit(name)) });
  return (
    <>
      <Divider label="or" />
      <Stack gap="xs">
        {ways.map(({ name, display_name }) => (
          <Button
            key={name}
            variant="default"
            loading={action.isPending && action.variables === name}
            onClick={() => action.mutate(name)}
          >
            Continue with {display_name}
          </Button>
        ))}
      </Stack>
      <ErrorAlert error={action.error} />
    </>
  );
}
