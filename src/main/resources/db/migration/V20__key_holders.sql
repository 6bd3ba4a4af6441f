-- The user or service account that answers for a key. holder_tenant_id is the tenant of that membership, which may be
-- above the key's. There is no foreign key, because a revoked key goes on naming its holder.
ALTER TABLE agent_access
    ADD holder_tenant_id text,
    ADD holder_id        uuid,
    ADD holder_kind      text CHECK (holder_kind IN ('user', 'service_account')),
    ADD CONSTRAINT holder_is_whole CHECK (num_nulls(holder_tenant_id, holder_id, holder_kind) IN (0, 3));
CREATE INDEX ON agent_access (holder_tenant_id, holder_id) WHERE holder_id IS NOT NULL;
CREATE TRIGGER taken_over AFTER UPDATE OF holder_tenant_id, holder_id, holder_kind ON agent_access
    FOR EACH ROW EXECUTE FUNCTION announce_change();

-- The arguments are the column with the holder's id, and the reason. The keys may be in other tenants than the row.
CREATE FUNCTION revoke_held_keys() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
    scope text := coalesce(current_setting('app.across_tenants', true), '');
    who   text := coalesce(nullif(current_setting('app.actor', true), ''), 'tenure:registry');
BEGIN
    PERFORM set_config('app.across_tenants', 'on', true);
    WITH revoked AS (
        UPDATE agent_access SET revoked_at = now(), revoked_by = who, revocation_reason = TG_ARGV[1]
        WHERE holder_tenant_id = OLD.tenant_id AND holder_id = CAST(to_jsonb(OLD) ->> TG_ARGV[0] AS uuid)
          AND revoked_at IS NULL
        RETURNING tenant_id, access_id, agent_instance_id)
    INSERT INTO audit_log (tenant_id, action, subject_id, new_values, actor)
    SELECT tenant_id, 'key.revoked', access_id,
           jsonb_strip_nulls(jsonb_build_object('agentId', nullif(agent_instance_id, ''), 'reason', TG_ARGV[1])), who
    FROM revoked;
    PERFORM set_config('app.across_tenants', scope, true);
    RETURN NULL;
END $$;

CREATE TRIGGER revoke_keys AFTER DELETE ON membership
    FOR EACH ROW EXECUTE FUNCTION revoke_held_keys('user_id', 'its user left the tenant');
CREATE TRIGGER revoke_keys AFTER DELETE ON service_account
    FOR EACH ROW EXECUTE FUNCTION revoke_held_keys('client_id', 'its service account was deleted');
