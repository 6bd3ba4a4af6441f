import { notifications } from "@mantine/notifications";

/** Shows a short notice in a corner. */
export function announce({ message, failed = false }: { message: string; failed?: boolean }): void {
  notifications.show({
    message,
    color: failed ? "red" : "teal",
    autoClose: failed ? 10_000 : 4_000,
    withBorder: true,
    closeButtonProps: { "aria-label": "Dismiss" },
  });
}
