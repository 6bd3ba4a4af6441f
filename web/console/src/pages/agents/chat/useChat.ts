import type { Run } from "@tenure/sdk";
import { useTenure } from "@tenure/sdk/react";
import { useEffect, useRef, useState } from "react";

export type Turn = { id: number; message: string; reply: string } & (
  | { state: "running" | "stopped" }
  | { state: "done"; usage: Run["usage"]; millis: number }
  | { state: "failed"; error: Error }
);

export type Chat = ReturnType<typeof useChat>;

/** `randomUUID` is missing on pages that are served without TLS. */
const newSessionId = () => `console-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;

/** A conversation with an agent. It lasts as long as the component that calls this, and so does a running reply. */
export function useChat(agent: string) {
  const { runs } = useTenure();
  const [turns, setTurns] = useState<Turn[]>([]);
  const [draft, setDraft] = useState("");
  const [sessionId, setSessionId] = useState(newSessionId);
  const lastId = useRef(0);
  const running = useRef<AbortController>(undefined);
  const stop = () => running.current?.abort();
  useEffect(() => () => running.current?.abort(), []);

  async function send(message: string) {
    running.current = new AbortController();
    const { signal } = running.current;
    const started = performance.now();
    const turn = { id: ++lastId.current, message, reply: "" };
    const show = (next: Turn) => setTurns((all) => all.map((old) => (old.id === next.id ? next : old)));
    setTurns((all) => [...all, { ...turn, state: "running" }]);
    try {
      for await (const event of runs.stream(agent, { input: message, sessionId, signal })) {
        if (event.type === "token") {
          turn.reply += event.text;
          show({ ...turn, state: "running" });
        } else {
          const { output, usage } = event.run;
          show({ ...turn, reply: output, state: "done", usage, millis: performance.now() - started });
        }
      }
    } catch (error) {
      show(signal.aborted ? { ...turn, state: "stopped" } : { ...turn, state: "failed", error: error as Error });
    }
  }

  return {
    turns,
    draft,
    setDraft,
    stop,
    busy: turns.at(-1)?.state === "running",
    sendDraft() {
      void send(draft.trim());
      setDraft("");
    },
    retry(failed: Turn) {
      setTurns((all) => all.filter(({ id }) => id !== failed.id));
      void send(failed.message);
    },
    startOver() {
      stop();
      setTurns([]);
      setSessionId(newSessionId());
    },
  };
}
