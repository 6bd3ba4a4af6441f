import { useTenure } from "@tenure/sdk/react";
import type { ReactNode } from "react";
import { useAction } from "~/data/useAction";
import { useUrlState } from "~/data/useUrlState";
import { TextLink } from "~/ui/links";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";
import { IncompleteLink } from "./IncompleteLink";

interface Props {
  route: "/auth/verify-email" | "/auth/confirm-email";
  title: string;
  description: string;
  /** What holds after the confirmation. */
  outcome: string;
  /** The way on. */
  children: ReactNode;
}

/** Sends a link's token only at the press of a button, because mail scanners open links too. */
export function ConfirmAddress({ route, title, description, outcome, children }: Props) {
  const { anonymous } = useTenure();
  const [{ token = "" }] = useUrlState();
  const confirm = useAction({ run: () => anonymous.post(route, { body: { token } }) });
  if (!token) {
    return <IncompleteLink />;
  }
  return confirm.isSuccess ? (
    <AuthLayout title="Your address is confirmed" description={outcome}>
      {children}
    </AuthLayout>
  ) : (
    <AuthLayout
      title={title}
      description={description}
      footer={confirm.isError && <TextLink to="/">Go to the console</TextLink>}
    >
      <AuthForm submitLabel="Confirm address" action={confirm} onSubmit={confirm.mutate} />
    </AuthLayout>
  );
}
