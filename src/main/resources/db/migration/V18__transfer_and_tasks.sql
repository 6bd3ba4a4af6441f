ALTER TABLE mail_outbox ADD first_attempt_at timestamptz;
CREATE INDEX ON mail_outbox (retry_at NULLS FIRST, created_at);

-- db-scheduler's table for the API role. The gateways have scheduled_job.
CREATE TABLE scheduled_task (LIKE scheduled_job INCLUDING ALL) WITH (fillfactor = 50);
CALL isolate_tenants('scheduled_task');

-- A tenant's latest transfer. It has no foreign key, because its end must still be audited once a party has left.
CREATE TABLE ownership_transfer (
    tenant_id       text PRIMARY KEY,
    transfer_id     uuid NOT NULL,
    owner_id        uuid NOT NULL,
    new_owner_id    uuid NOT NULL,
    started_at      timestamptz NOT NULL,
    step            text NOT NULL,
    step_started_at timestamptz NOT NULL,
    -- Null once the transfer has ended.
    step_ends_at    timestamptz,
    token_hash      bytea,
    -- Why it was cancelled. The triggers below set it at once, and the scheduler then ends the transfer.
    reason          text
);
CREATE INDEX ON ownership_transfer (step_ends_at) WHERE step_ends_at IS NOT NULL;
CALL isolate_tenants('ownership_transfer');

CREATE FUNCTION interrupt_transfer() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    IF TG_TABLE_NAME = 'agent_tenant' THEN
        UPDATE ownership_transfer SET reason = TG_ARGV[0]
        WHERE step_ends_at IS NOT NULL AND reason IS NULL AND tenant_id = OLD.tenant_id;
    ELSE
        UPDATE ownership_transfer SET reason = TG_ARGV[0]
        WHERE step_ends_at IS NOT NULL AND reason IS NULL AND OLD.user_id IN (owner_id, new_owner_id)
          AND (TG_TABLE_NAME = 'user_account' OR tenant_id = OLD.tenant_id);
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER transfer_party_left AFTER DELETE ON membership
    FOR EACH ROW EXECUTE FUNCTION interrupt_transfer('party-left');
CREATE TRIGGER transfer_party_suspended AFTER UPDATE OF status ON membership
    FOR EACH ROW WHEN (NEW.status <> 'active') EXECUTE FUNCTION interrupt_transfer('party-suspended');
CREATE TRIGGER transfer_party_disabled AFTER UPDATE OF disabled_at ON user_account
    FOR EACH ROW WHEN (NEW.disabled_at IS NOT NULL) EXECUTE FUNCTION interrupt_transfer('party-suspended');
CREATE TRIGGER transfer_tenant_deleted AFTER UPDATE OF status ON agent_tenant
    FOR EACH ROW WHEN (NEW.status = 'deleted') EXECUTE FUNCTION interrupt_transfer('tenant-deleted');
