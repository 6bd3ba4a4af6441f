import { Text } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useApi } from "~/data/useApi";
import { useCaller, useTenantId } from "~/shell/workspace";
import { ConfirmModal } from "~/ui/ConfirmModal";
import { plural } from "~/ui/format";
import { TextLink } from "~/ui/links";
import { addressOf } from "./names";

export function RemoveMemberDialog({ member, onClose }: { member: Schemas["TenantUser"]; onClose(): void }) {
  const { api } = useTenure();
  const path = { id: useTenantId(), userId: member.userId };
  const enabled = useCaller().can("keys.manage");
  const { data: keys } = useApi("/tenants/{id}/users/{userId}/keys", { path, query: { limit: 100 } }, { enabled });
  const live = keys && keys.total <= keys.limit ? keys.data.filter(({ revokedAt }) => !revokedAt) : undefined;

  return (
    <ConfirmModal
      title="Remove member"
      submitLabel="Remove"
      name={addressOf(member)}
      run={() => api.delete("/tenants/{id}/users/{userId}", { path })}
      done="Member removed"
      onClose={onClose}
    >
      {addressOf(member)} loses access to this tenant at once, and the invitations that they sent are withdrawn.{" "}
      {!live ? (
        "Every API key that they hold is revoked."
      ) : live.length === 0 ? (
        "They hold no API keys."
      ) : (
        <>
          This revokes {plural(live.length, "API key")}:
          <Text span display="block" my="xs">
            {live.map(({ accessId, subject, tenant }) => (
              <Text key={accessId} span display="block" fw={500}>
                {subject ?? accessId}
                {tenant !== path.id && ` in ${tenant}`}
              </Text>
            ))}
          </Text>
          To keep a key, first take it over in{" "}
          <TextLink to="/t/$tenant/keys" params={{ tenant: path.id }} underline="always">
            API keys
          </TextLink>
          .
        </>
      )}
    </ConfirmModal>
  );
}
