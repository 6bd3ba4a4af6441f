-- The largest body of a call to the gateway. Null leaves the gateway's own limit.
ALTER TABLE agent_tenant ADD max_body_bytes bigint;

-- A preflight names no tenant, so the gateway asks whether any tenant lists the origin. An index on the spec would not
-- serve that: under row-level security PostgreSQL searches an index only with leakproof operators, and @> is not one.
CREATE TABLE tenant_origin (
    origin    text NOT NULL,
    tenant_id text NOT NULL,
    PRIMARY KEY (origin, tenant_id)
);
CREATE INDEX ON tenant_origin (tenant_id);
CALL isolate_tenants('tenant_origin');

CREATE FUNCTION copy_origins() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    DELETE FROM tenant_origin WHERE tenant_id IN (OLD.tenant_id, NEW.tenant_id);
    INSERT INTO tenant_origin (origin, tenant_id)
    SELECT DISTINCT origin #>> '{}', NEW.tenant_id
    FROM jsonb_path_query(NEW.spec, '$.origins[*] ? (@.type() == "string")') AS origin
    WHERE NEW.status <> 'deleted';
    RETURN NULL;
END $$;

CREATE TRIGGER origins_copied AFTER INSERT OR DELETE OR UPDATE OF spec, status ON agent_tenant
    FOR EACH ROW EXECUTE FUNCTION copy_origins();

ALTER TABLE agent_access
    DROP CONSTRAINT agent_access_scopes_check,
    ADD CHECK (scopes <@ ARRAY['invoke', 'manage', 'mcp', 'inference', 'sessions']);
