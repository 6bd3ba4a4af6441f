import { useTenure } from "@tenure/sdk/react";
import { announce } from "~/data/announce";
import { useAction } from "~/data/useAction";
import { type Agent, pathOf } from "./agent";

export function useSuspension(agent: Agent) {
  const { api } = useTenure();
  return useAction({
    run: (suspended: boolean) =>
      api.patch("/tenants/{id}/projects/{project}/agents/{agent}", { path: pathOf(agent), body: { suspended } }),
    onSuccess: ({ suspended }) => announce({ message: suspended ? "Agent suspended" : "Agent resumed" }),
    announceFailure: true,
  });
}
