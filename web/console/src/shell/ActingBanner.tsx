import { Group, Text } from "@mantine/core";
import { ButtonLink } from "~/ui/links";
import classes from "./Shell.module.css";
import { useCaller } from "./workspace";

export function ActingBanner() {
  const { tenant } = useCaller();
  return (
    <Group className={classes.banner} role="status" justify="space-between" wrap="nowrap" px="md" py={6}>
      <Text miw={0}>
        You are acting as <b>{tenant?.name}</b>. Its audit log shows your changes under your name.
      </Text>
      <ButtonLink to="/" size="compact-sm" variant="default" flex="none">
        Stop acting
      </ButtonLink>
    </Group>
  );
}
