import { Modal, type ModalProps } from "@mantine/core";
import { useEffect, useState } from "react";

/** A dialog that is open for as long as it is rendered. A stray click beside it loses nothing that was typed. */
export function Dialog(props: Pick<ModalProps, "title" | "onClose" | "size" | "children">) {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => (opener instanceof HTMLElement ? opener.focus() : undefined), [opener]);
  return <Modal opened closeOnClickOutside={false} returnFocus={false} {...props} />;
}
