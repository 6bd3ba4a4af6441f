-- db-scheduler's table, with its column names. A job that has nothing to do has no row.
CREATE TABLE scheduled_job (
    task_name            text NOT NULL,
    task_instance        text NOT NULL,
    task_data            bytea CHECK (task_data IS NULL),
    execution_time       timestamptz NOT NULL,
    picked               boolean NOT NULL,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint NOT NULL,
    priority             smallint,
    tenant_id            text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    PRIMARY KEY (task_name, task_instance)
) WITH (fillfactor = 50);
CALL isolate_tenants('scheduled_job');

-- Each job's last result. Requests to run it are numbered, so that matching a result to one needs no clock:
-- answered is the value that requested had when the last finished run began.
CREATE TABLE job_result (
    job         text PRIMARY KEY,
    tenant_id   text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    requested   bigint NOT NULL DEFAULT 0,
    answered    bigint NOT NULL DEFAULT 0,
    started_at  timestamptz,
    duration_ms bigint,
    succeeded   boolean,
    summary     text
) WITH (fillfactor = 50);
CALL isolate_tenants('job_result');

-- A digest of the spec and the sealed key that the row is about.
ALTER TABLE model_provider_check ADD provider_version text;

-- The first choice for each model that a tenant uses, as of the last run of cost-optimization.
CREATE TABLE routing_choice (
    tenant_id         text NOT NULL,
    model             text NOT NULL,
    model_provider_id text NOT NULL,
    price             jsonb NOT NULL,
    PRIMARY KEY (tenant_id, model)
);
CALL isolate_tenants('routing_choice');

CREATE TABLE refusals_by_hour (
    tenant_id text NOT NULL,
    hour      timestamptz NOT NULL,
    refusals  bigint NOT NULL,
    PRIMARY KEY (tenant_id, hour)
) WITH (fillfactor = 70);
CALL isolate_tenants('refusals_by_hour');

-- tenant_id is '' for a finding about one of the platform's model providers.
CREATE TABLE security_finding (
    tenant_id         text NOT NULL,
    kind              text NOT NULL,
    subject_id        text NOT NULL,
    agent_instance_id text,
    message           text NOT NULL,
    found_at          timestamptz NOT NULL,
    PRIMARY KEY (tenant_id, kind, subject_id)
);
CALL isolate_tenants('security_finding');
