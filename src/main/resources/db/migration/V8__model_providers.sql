-- The key_* columns are the plan's rates for a tenant's key that has none of its own.
ALTER TABLE agent_tenant
    ADD max_spend_per_month     numeric,
    ADD key_requests_per_minute bigint,
    ADD key_tokens_per_minute   bigint;

-- A key whose agent_instance_id is '' belongs to the tenant itself.
ALTER TABLE agent_access
    ADD max_spend_per_month numeric CHECK (max_spend_per_month >= 0),
    DROP CONSTRAINT agent_access_scopes_check,
    ADD CHECK (scopes <@ ARRAY['invoke', 'manage', 'mcp', 'inference']);
CREATE TRIGGER limited AFTER UPDATE OF max_spend_per_month ON agent_access
    FOR EACH ROW EXECUTE FUNCTION announce_change();

-- tenant_id is the owner, or '' for one of the platform's providers.
CREATE TABLE model_provider (
    tenant_id           text NOT NULL,
    model_provider_id   text NOT NULL,
    spec                jsonb NOT NULL,
    sealed_key          bytea,
    status              row_status NOT NULL,
    cluster_id          text NOT NULL,
    resource_uid        text NOT NULL,
    resource_generation bigint NOT NULL,
    created_at          timestamptz NOT NULL DEFAULT now(),
    updated_at          timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (tenant_id, model_provider_id)
);
CALL isolate_tenants('model_provider');

-- What the gateway's jobs last found. A row counts only for the resource whose uid it has.
CREATE TABLE model_provider_check (
    tenant_id         text NOT NULL,
    model_provider_id text NOT NULL,
    resource_uid      text NOT NULL,
    healthy           boolean,
    problem           text,
    score             double precision NOT NULL DEFAULT 1,
    latency_ms        bigint NOT NULL DEFAULT 0,
    checked_at        timestamptz,
    unlisted_models   text[] NOT NULL DEFAULT '{}',
    missing_models    text[] NOT NULL DEFAULT '{}',
    PRIMARY KEY (tenant_id, model_provider_id)
) WITH (fillfactor = 70);
CALL isolate_tenants('model_provider_check');

CREATE FUNCTION announce_model_providers() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM announce('model-providers/' || OLD.tenant_id), announce('model-providers/' || NEW.tenant_id);
    RETURN NULL;
END $$;

CREATE TRIGGER changed AFTER INSERT OR DELETE OR UPDATE ON model_provider
    FOR EACH ROW EXECUTE FUNCTION announce_model_providers();
CREATE TRIGGER emptied AFTER TRUNCATE ON model_provider EXECUTE FUNCTION announce_change();
CREATE TRIGGER added AFTER INSERT OR DELETE ON model_provider_check
    FOR EACH ROW EXECUTE FUNCTION announce_model_providers();
CREATE TRIGGER changed AFTER UPDATE ON model_provider_check FOR EACH ROW
    WHEN ((OLD.resource_uid, OLD.healthy, OLD.problem, OLD.unlisted_models, OLD.missing_models)
          IS DISTINCT FROM (NEW.resource_uid, NEW.healthy, NEW.problem, NEW.unlisted_models, NEW.missing_models))
    EXECUTE FUNCTION announce_model_providers();
