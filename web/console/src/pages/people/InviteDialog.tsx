import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTenure } from "@tenure/sdk/react";
import { useInstallation } from "~/app/installation";
import { useAction } from "~/data/useAction";
import { useCaller, useTenantId } from "~/shell/workspace";
import { FormModal } from "~/ui/FormModal";
import { checkProjects, ProjectsField } from "./ProjectsField";
import { RoleSelect } from "./RoleSelect";
import { useRoles } from "./useRoles";
import { useWholeList } from "./useWholeList";

export function InviteDialog({ onClose }: { onClose(): void }) {
  const path = { id: useTenantId() };
  const { api } = useTenure();
  const { client } = useInstallation();
  const withOwner = useCanInviteOwner();
  const form = useForm({
    initialValues: { email: "", role: "member", projects: null as string[] | null },
    validate: { projects: (projects, { role }) => (role === "owner" ? null : checkProjects(projects)) },
  });
  const invite = useAction({
    run: ({ email, role, projects }: typeof form.values) =>
      role === "owner"
        ? // A caller who acts as the tenant does not count as above it.
          client.api.post("/tenants/{id}/invitations", { path, body: { email, role } })
        : api.post("/tenants/{id}/invitations", { path, body: { email, role, projects: projects ?? undefined } }),
    done: "Invitation sent",
    onSuccess: onClose,
    form,
  });

  return (
    <FormModal
      title="Invite somebody"
      submitLabel="Send invitation"
      action={invite}
      onSubmit={form.onSubmit((values) => invite.mutate(values))}
      onClose={onClose}
    >
      <TextInput
        label="Email address"
        description="They get a link that works for 7 days."
        type="email"
        required
        withAsterisk={false}
        maxLength={254}
        autoComplete="off"
        data-autofocus
        {...form.getInputProps("email")}
      />
      <RoleSelect withOwner={withOwner} {...form.getInputProps("role")} />
      {form.values.role !== "owner" && <ProjectsField {...form.getInputProps("projects")} />}
    </FormModal>
  );
}

/** A role's holders include its open invitations, and an owner's are open only while the tenant has none. */
function useCanInviteOwner(): boolean {
  const { can, actingAs } = useCaller();
  const { find, canManage } = useRoles();
  const above = (!!actingAs || can("admin:orgs")) && canManage("owner");
  const invitations = useWholeList("/tenants/{id}/invitations", { enabled: above }).data?.data ?? [];
  return above && (find("owner")?.holders === 0 || invitations.some(({ role }) => role === "owner"));
}
