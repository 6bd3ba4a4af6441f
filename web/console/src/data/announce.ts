import { notifications } from "@mantine/notifications";

/** Shows a short notice. That of a success lets clicks through, so it never blocks the button below it. */
export function announce({ message, failed = false }: { message: string; failed?: boolean }): void {
  notifications.show({
    message,
    color: failed ? "red" : "teal",
    autoClose: failed ? 10_000 : 4_000,
    withBorder: true,
    withCloseButton: failed,
    style: { pointerEvents: failed ? "auto" : "none" },
    closeButtonProps: { "aria-label": "Dismiss" },
  });
}
