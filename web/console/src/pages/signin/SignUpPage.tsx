import { SimpleGrid, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTenure } from "@tenure/sdk/react";
import { useIdentity } from "~/app/useIdentity";
import { useAction } from "~/data/useAction";
import { useUrlState } from "~/data/useUrlState";
import { Loaded } from "~/ui/Loaded";
import { TextLink } from "~/ui/links";
import { AuthForm } from "./AuthForm";
import { AuthLayout } from "./AuthLayout";
import { EmailInput, NewPasswordInput, RequiredInput } from "./fields";
import { SendOn } from "./SendOn";
import { useSignInOptions } from "./useSignInOptions";

export default function SignUpPage() {
  const { anonymous } = useTenure();
  const [{ invitation }] = useUrlState();
  const identity = useIdentity();
  const options = useSignInOptions();
  const form = useForm({
    initialValues: { first_name: "", last_name: "", email: "", password: "", organization_name: "" },
  });
  const register = useAction({
    form,
    run() {
      const organization_name = form.values.organization_name.trim() || undefined;
      return anonymous.post("/auth/register", { body: { ...form.values, organization_name, invitation } });
    },
  });
  const signIn = (
    <>
      Have an account?{" "}
      <TextLink to="/sign-in" search={{ invitation }} underline="always">
        Sign in
      </TextLink>
    </>
  );

  if (identity) {
    return <SendOn next={invitation && `/accept-invitation?${new URLSearchParams({ token: invitation })}`} />;
  } else if (register.isSuccess) {
    const description = `A mail is on its way to ${form.values.email}. Open its link within 24 hours.`;
    return <AuthLayout title="Check your mail" description={description} footer={signIn} />;
  } else if (!invitation && options.data?.sign_up_open === false) {
    const description = "Ask an administrator of your tenant to invite you.";
    return <AuthLayout title="You need an invitation" description={description} footer={signIn} />;
  }
  return (
    <AuthLayout
      title="Create your account"
      description={invitation && "Use the address that your invitation came to."}
      footer={signIn}
    >
      <Loaded query={options}>
        {() => (
          <AuthForm submitLabel="Create account" action={register} form={form} onSubmit={register.mutate}>
            <SimpleGrid cols={2} spacing="sm">
              <RequiredInput
                label="First name"
                autoComplete="given-name"
                maxLength={100}
                autoFocus
                {...form.getInputProps("first_name")}
              />
              <TextInput
                label="Last name"
                autoComplete="family-name"
                maxLength={100}
                {...form.getInputProps("last_name")}
              />
            </SimpleGrid>
            <EmailInput {...form.getInputProps("email")} />
            <NewPasswordInput label="Password" {...form.getInputProps("password")} />
            {!invitation && (
              <TextInput
                label="Organization"
                description="Optional. It names your tenant."
                autoComplete="organization"
                maxLength={100}
                {...form.getInputProps("organization_name")}
              />
            )}
          </AuthForm>
        )}
      </Loaded>
    </AuthLayout>
  );
}
