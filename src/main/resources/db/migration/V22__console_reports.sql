-- What the operator saw on a resource and its row does not hold. Only a resource that is stalled, or that Argo CD or
-- Flux manages, has a note. tenant_id is empty for a model provider of the platform.
CREATE TABLE resource_note (
    tenant_id         text NOT NULL,
    kind              text NOT NULL CHECK (kind IN ('Tenant', 'AgentInstance', 'ModelProvider')),
    name              text NOT NULL,
    resource_uid      text NOT NULL,
    managed_by_gitops boolean NOT NULL,
    stall_reason      text,
    stall_message     text,
    PRIMARY KEY (kind, name),
    CHECK ((stall_reason IS NULL) = (stall_message IS NULL))
);
CALL isolate_tenants('resource_note');

-- The runs and model calls of each API key. The tokens of a run's own model calls are counted once, with the run.
CREATE TABLE usage_by_key (
    tenant_id     text NOT NULL,
    month         date NOT NULL,
    access_id     text NOT NULL,
    runs          bigint NOT NULL,
    calls         bigint NOT NULL,
    input_tokens  bigint NOT NULL,
    output_tokens bigint NOT NULL,
    cost          numeric NOT NULL,
    PRIMARY KEY (tenant_id, month, access_id)
) WITH (fillfactor = 70);
CALL isolate_tenants('usage_by_key');

-- The indexes come before the totals: they keep writers out until the commit, so the totals miss no record.
CREATE INDEX ON usage_record (tenant_id, occurred_at);
CREATE INDEX ON usage_record (tenant_id, agent_instance_id, occurred_at);
CREATE INDEX ON usage_record (tenant_id, outcome, occurred_at) WHERE outcome <> 'succeeded';
CREATE INDEX ON model_call (run_id) WHERE run_id IS NOT NULL;
CREATE INDEX ON usage_by_day (day);
CREATE INDEX ON agent_instance (provider_id, offering_id) WHERE provider_id IS NOT NULL;
CREATE INDEX ON agent_instance (tenant_id) WHERE stall IS NOT NULL;

-- Every caller but a key has a colon in its access id.
SELECT set_config('app.across_tenants', 'on', true);
INSERT INTO usage_by_key
SELECT tenant_id, CAST(date_trunc('month', occurred_at AT TIME ZONE 'UTC') AS date), access_id,
       sum(runs), sum(calls), sum(input_tokens), sum(output_tokens), sum(cost)
FROM (SELECT tenant_id, occurred_at, access_id, 1 AS runs, 0 AS calls, input_tokens, output_tokens, 0 AS cost
      FROM usage_record
      UNION ALL
      SELECT tenant_id, occurred_at, access_id, 0, 1, CASE WHEN run_id IS NULL THEN input_tokens ELSE 0 END,
             CASE WHEN run_id IS NULL THEN output_tokens ELSE 0 END, cost
      FROM model_call) usage
WHERE strpos(access_id, ':') = 0
GROUP BY 1, 2, 3;
