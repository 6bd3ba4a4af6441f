-- One row for each call through the model router. run_id is NULL for a direct call.
-- cost is what the tenant is charged, and provider_cost the same tokens at the provider's own price.
CREATE TABLE model_call (
    occurred_at       timestamptz NOT NULL,
    call_id           uuid NOT NULL,
    run_id            uuid,
    input_tokens      bigint NOT NULL,
    cached_tokens     bigint NOT NULL,
    output_tokens     bigint NOT NULL,
    duration_ms       bigint NOT NULL,
    estimated         boolean NOT NULL,
    cost              numeric NOT NULL,
    saved             numeric NOT NULL,
    provider_cost     numeric NOT NULL,
    outcome           text NOT NULL,
    tenant_id         text NOT NULL,
    agent_instance_id text,
    model_provider_id text NOT NULL,
    model             text NOT NULL,
    access_id         text NOT NULL,
    request_id        text NOT NULL,
    PRIMARY KEY (occurred_at, call_id)
) PARTITION BY RANGE (occurred_at);
CALL isolate_tenants('model_call');
CALL make_append_only('model_call');

CREATE TABLE model_call_default PARTITION OF model_call DEFAULT;
CALL isolate_tenants('model_call_default');
CALL make_append_only('model_call_default');

-- The totals of model calls for each UTC day. agent_instance_id is '' for a tenant's key.
-- in_run tells the calls of runs, whose tokens are in their runs' totals too, from direct calls.
CREATE TABLE model_usage_by_day (
    tenant_id         text NOT NULL,
    day               date NOT NULL,
    agent_instance_id text NOT NULL,
    in_run            boolean NOT NULL,
    model_provider_id text NOT NULL,
    model             text NOT NULL,
    calls             bigint NOT NULL,
    estimated_calls   bigint NOT NULL,
    input_tokens      bigint NOT NULL,
    cached_tokens     bigint NOT NULL,
    output_tokens     bigint NOT NULL,
    cost              numeric NOT NULL,
    saved             numeric NOT NULL,
    PRIMARY KEY (tenant_id, day, agent_instance_id, in_run, model_provider_id, model)
) WITH (fillfactor = 70);
CREATE INDEX ON model_usage_by_day (day);
CALL isolate_tenants('model_usage_by_day');

-- What counts against spend limits. account is 'tenant' for the tenant and its descendants, 'key:<id>',
-- 'provider:<name>' under the provider's owner, or 'share:<name>' for a tree's use of a provider, under its root.
CREATE TABLE spend_by_month (
    tenant_id text NOT NULL,
    month     date NOT NULL,
    account   text NOT NULL,
    cost      numeric NOT NULL,
    PRIMARY KEY (tenant_id, month, account)
) WITH (fillfactor = 70);
CALL isolate_tenants('spend_by_month');
