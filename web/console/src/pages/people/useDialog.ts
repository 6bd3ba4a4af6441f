import { type ReactNode, useState } from "react";

/** One dialog at a time. It keeps the row that it was opened with, whatever is read again meanwhile. */
export function useDialog(): { dialog: ReactNode; open(dialog: ReactNode): void; close(): void } {
  const [dialog, open] = useState<ReactNode>();
  return { dialog, open, close: () => open(undefined) };
}
