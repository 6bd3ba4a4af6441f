-- The largest body of a call to the gateway. Null leaves the gateway's own limit.
ALTER TABLE agent_tenant ADD max_body_bytes bigint;

-- A preflight names no tenant, so the gateway asks whether any tenant lists the origin.
CREATE INDEX agent_tenant_origins ON agent_tenant USING gin ((spec -> 'origins'));

ALTER TABLE agent_access
    DROP CONSTRAINT agent_access_scopes_check,
    ADD CHECK (scopes <@ ARRAY['invoke', 'manage', 'mcp', 'inference', 'sessions']);
