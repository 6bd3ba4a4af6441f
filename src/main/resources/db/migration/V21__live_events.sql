-- Events have a channel of their own: a gateway empties its caches at any payload on tenure_changes that it does not know.
-- PostgreSQL refuses a payload of 8,000 bytes, which must not fail the write. Listeners take an empty one as a lost event.
CREATE FUNCTION publish_event(type text, tenant text, data jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    payload text := jsonb_build_object('type', type, 'tenant', tenant, 'data', data);
BEGIN
    PERFORM pg_notify('tenure_events', CASE WHEN octet_length(payload) < 8000 THEN payload ELSE '' END);
END $$;

CREATE FUNCTION publish_tenant() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM publish_event('tenant.updated', coalesce(NEW.tenant_id, OLD.tenant_id),
                          jsonb_build_object('status', coalesce(NEW.status, 'deleted')));
    RETURN NULL;
END $$;

CREATE TRIGGER published AFTER INSERT OR DELETE OR UPDATE ON agent_tenant
    FOR EACH ROW EXECUTE FUNCTION publish_tenant();

CREATE FUNCTION publish_agent() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM publish_event('agent.updated', tenant_id, jsonb_build_object(
                'agentId', agent_instance_id, 'project', project_id, 'status', status,
                'ready', status = 'active' AND flow_id IS NOT NULL, 'stalled', stall ->> 'reason'))
    FROM agent_instance
    WHERE tenant_id = NEW.tenant_id AND agent_instance_id = NEW.agent_instance_id;
    RETURN NULL;
END $$;

CREATE TRIGGER published AFTER INSERT OR UPDATE OF spec, status, stall, flow_id ON agent_instance
    FOR EACH ROW EXECUTE FUNCTION publish_agent();
CREATE TRIGGER published AFTER INSERT OR UPDATE ON agent_failure
    FOR EACH ROW EXECUTE FUNCTION publish_agent();

-- Each batch of usage writes this row once for each tenant that it charges, even if it charges no tokens.
CREATE FUNCTION publish_usage() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM publish_event('usage.updated', NEW.tenant_id, '{}');
    RETURN NULL;
END $$;

CREATE TRIGGER published AFTER INSERT OR UPDATE ON usage_by_tenant
    FOR EACH ROW EXECUTE FUNCTION publish_usage();

CREATE FUNCTION publish_health() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    IF NEW.healthy IS NOT NULL AND NEW.healthy IS DISTINCT FROM OLD.healthy THEN
        PERFORM publish_event('modelProvider.health', NEW.tenant_id,
                              jsonb_build_object('modelProvider', NEW.model_provider_id, 'healthy', NEW.healthy));
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER published AFTER INSERT OR UPDATE OF healthy ON model_provider_check
    FOR EACH ROW EXECUTE FUNCTION publish_health();

-- Only the audit row has the reason for a move.
CREATE FUNCTION publish_routing() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM publish_event('routing.optimized', NEW.tenant_id, jsonb_build_object(
        'model', NEW.subject_id, 'modelProvider', NEW.new_values ->> 'to', 'reason', NEW.new_values ->> 'reason'));
    RETURN NULL;
END $$;

CREATE TRIGGER published AFTER INSERT ON audit_log
    FOR EACH ROW WHEN (NEW.action = 'routing.optimized') EXECUTE FUNCTION publish_routing();

CREATE FUNCTION publish_finding() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM publish_event('security.finding', NEW.tenant_id, jsonb_build_object(
        'kind', NEW.kind, 'subject', NEW.subject_id, 'agentId', NEW.agent_instance_id, 'message', NEW.message,
        'foundAt', to_char(NEW.found_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')));
    RETURN NULL;
END $$;

CREATE TRIGGER published AFTER INSERT OR UPDATE ON security_finding
    FOR EACH ROW EXECUTE FUNCTION publish_finding();
