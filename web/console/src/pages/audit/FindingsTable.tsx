import { Text } from "@mantine/core";
import { IconShieldCheck } from "@tabler/icons-react";
import type { UseQueryResult } from "@tanstack/react-query";
import type { Schemas } from "@tenure/sdk";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { Named } from "~/ui/Named";
import { Status } from "~/ui/Status";
import { Time } from "~/ui/Time";

type Finding = Schemas["Finding"];

const TONES = { High: "bad", Medium: "warning", Low: "off" } as const;

/** The API gives no severity, so the console ranks the kinds. `subject` is set where its id helps the reader. */
const KINDS: Record<Finding["kind"], { title: string; severity: keyof typeof TONES; subject?: string }> = {
  plain_http: { title: "Unencrypted model provider", severity: "High", subject: "Provider" },
  owner_without_mfa: { title: "Owner without a second factor", severity: "High" },
  revoked_maker: { title: "Key made by a revoked key", severity: "Medium", subject: "Key" },
  refusal_surge: { title: "Surge of refused calls", severity: "Medium" },
  unused_key: { title: "Unused key", severity: "Low", subject: "Key" },
};

export function FindingsTable({ query }: { query: UseQueryResult<Schemas["FindingPage"]> }) {
  return (
    <DataTable
      label="Findings"
      query={query}
      rowKey={({ kind, subject }) => `${kind}/${subject}`}
      empty={<Empty icon={IconShieldCheck} title="No findings" text="The security audit runs every six hours." />}
      columns={[
        {
          title: "Finding",
          cell: ({ kind, subject }) => (
            <Named detail={KINDS[kind].subject && `${KINDS[kind].subject} ${subject}`}>{KINDS[kind].title}</Named>
          ),
        },
        {
          title: "Severity",
          cell: ({ kind }) => <Status tone={TONES[KINDS[kind].severity]}>{KINDS[kind].severity}</Status>,
        },
        {
          title: "What to do",
          cell: ({ message }) => (
            <Text maw={440} ta="left">
              {message}
            </Text>
          ),
        },
        { title: "Found", cell: ({ foundAt }) => <Time value={foundAt} /> },
      ]}
    />
  );
}
