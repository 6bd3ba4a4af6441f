import { Button, Code } from "@mantine/core";
import { IconClockPlay } from "@tabler/icons-react";
import type { Schemas } from "@tenure/sdk";
import { useApi } from "~/data/useApi";
import { usePaging } from "~/data/useUrlState";
import { DataTable } from "~/ui/DataTable";
import { Empty } from "~/ui/Empty";
import { duration, words } from "~/ui/format";
import { Named } from "~/ui/Named";
import { Page } from "~/ui/Page";
import { Status } from "~/ui/Status";
import { Time } from "~/ui/Time";

const TONES = { scheduled: "good", running: "busy", idle: "off", succeeded: "good", failed: "bad" } as const;

function result({ status, lastRun }: Schemas["Job"]) {
  const state = status === "scheduled" ? (lastRun?.outcome ?? status) : status;
  return (
    <Named detail={lastRun?.summary}>
      <Status tone={TONES[state]} fw={400}>
        {words(state)}
      </Status>
    </Named>
  );
}

export default function JobsPage() {
  const jobs = useApi("/jobs", { query: usePaging() });
  return (
    <Page
      title="Jobs"
      description={
        <>
          The gateway runs these by itself. To start one now, use <Code>tenure job run</Code>.
        </>
      }
      actions={
        <Button variant="default" onClick={() => jobs.refetch()}>
          Refresh
        </Button>
      }
    >
      <DataTable
        label="Jobs"
        query={jobs}
        rowKey={(job) => job.name}
        columns={[
          { title: "Job", cell: (job) => <Named detail={job.schedule}>{job.name}</Named> },
          { title: "Result", cell: result },
          { title: "Duration", kind: "number", cell: ({ lastRun }) => lastRun && duration(lastRun.durationMs) },
          { title: "Last run", cell: (job) => <Time value={job.lastRun?.startedAt} /> },
          { title: "Next run", cell: (job) => <Time value={job.dueAt} fallback="Not planned" /> },
        ]}
        empty={<Empty icon={IconClockPlay} title="No jobs" text="They appear when a gateway has started." />}
      />
    </Page>
  );
}
