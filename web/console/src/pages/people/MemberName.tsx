import { Badge } from "@mantine/core";
import type { Schemas } from "@tenure/sdk";
import { Named } from "~/ui/Named";
import { addressOf, fullName } from "./names";
import { useOwnUserId } from "./useOwnAccount";

export function MemberName({ member }: { member: Schemas["TenantUser"] }) {
  const name = fullName(member);
  const isSelf = useOwnUserId() === member.userId;
  return (
    <Named detail={name && member.email}>
      {name || addressOf(member)} {isSelf && <Badge size="sm">You</Badge>}
    </Named>
  );
}
