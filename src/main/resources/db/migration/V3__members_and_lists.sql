-- The agent's tenant is kept, so that a namesake under another tenant inherits no membership.
CREATE TABLE organization_members (
    member_id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    tenant_id         text NOT NULL,
    agent_tenant_id   text NOT NULL,
    agent_instance_id text NOT NULL,
    role              text NOT NULL CHECK (role IN ('member', 'admin')),
    joined_at         timestamptz NOT NULL DEFAULT clock_timestamp(),
    UNIQUE (tenant_id, agent_tenant_id, agent_instance_id)
);
CALL isolate_tenants('organization_members');

CREATE INDEX ON agent_tenant (created_at, tenant_id);
CREATE INDEX ON agent_tenant (status, created_at, tenant_id);
CREATE INDEX ON agent_tenant (parent_id) WHERE parent_id IS NOT NULL;

-- The totals of lists that grow with the platform, so that a page need not count them: under '' all tenants by
-- status, and under a tenant its 'descendants'.
CREATE TABLE list_sizes (
    tenant_id text NOT NULL,
    list      text NOT NULL,
    size      bigint NOT NULL,
    PRIMARY KEY (tenant_id, list)
) WITH (fillfactor = 50);

-- A provider's buyers of one month, numbered from 1 in the order of their first runs.
CREATE TABLE provider_buyers (
    provider_id text NOT NULL,
    month       date NOT NULL,
    position    bigint NOT NULL,
    tenant_id   text NOT NULL,
    PRIMARY KEY (provider_id, month, position),
    UNIQUE (provider_id, month, tenant_id)
);

-- Takes the one lock of both tables and opens every tenant's rows. Returns the scope to go back to. The triggers are
-- deferred, so the lock is the last that a transaction takes, and cannot be part of a deadlock.
CREATE FUNCTION begin_counting() RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    outer_scope text := coalesce(current_setting('app.across_tenants', true), '');
BEGIN
    PERFORM pg_advisory_xact_lock(hashtextextended('tenure lists', 0)), set_config('app.across_tenants', 'on', true);
    RETURN outer_scope;
END $$;

CREATE FUNCTION resize_list(owner text, name text, change bigint) RETURNS void LANGUAGE sql STRICT
BEGIN ATOMIC
    INSERT INTO list_sizes AS l VALUES (owner, name, change)
    ON CONFLICT (tenant_id, list) DO UPDATE SET size = l.size + excluded.size;
END;

CREATE FUNCTION count_change() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
    outer_scope text := begin_counting();
BEGIN
    IF TG_TABLE_NAME = 'agent_tenant' THEN
        PERFORM resize_list('', OLD.status, -1), resize_list('', NEW.status, 1);
    ELSIF TG_TABLE_NAME = 'tenant_closures' THEN
        PERFORM resize_list(OLD.ancestor_id, 'descendants', -1), resize_list(NEW.ancestor_id, 'descendants', 1);
    ELSE
        INSERT INTO provider_buyers
        SELECT NEW.provider_id, NEW.month, coalesce(max(position), 0) + 1, NEW.tenant_id
        FROM provider_buyers WHERE provider_id = NEW.provider_id AND month = NEW.month
        ON CONFLICT DO NOTHING;
    END IF;
    PERFORM set_config('app.across_tenants', outer_scope, true);
    RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER counted AFTER INSERT OR DELETE ON agent_tenant INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION count_change();
CREATE CONSTRAINT TRIGGER recounted AFTER UPDATE ON agent_tenant INITIALLY DEFERRED
    FOR EACH ROW WHEN (OLD.status <> NEW.status) EXECUTE FUNCTION count_change();
CREATE CONSTRAINT TRIGGER counted AFTER INSERT ON tenant_closures INITIALLY DEFERRED
    FOR EACH ROW WHEN (NEW.ancestor_id <> NEW.descendant_id) EXECUTE FUNCTION count_change();
CREATE CONSTRAINT TRIGGER uncounted AFTER DELETE ON tenant_closures INITIALLY DEFERRED
    FOR EACH ROW WHEN (OLD.ancestor_id <> OLD.descendant_id) EXECUTE FUNCTION count_change();
CREATE CONSTRAINT TRIGGER counted AFTER INSERT ON usage_by_agent INITIALLY DEFERRED
    FOR EACH ROW WHEN (NEW.provider_id <> '') EXECUTE FUNCTION count_change();

-- Mends what no trigger saw, such as a TRUNCATE. It writes only the sizes that are wrong.
CREATE PROCEDURE recount_lists() LANGUAGE plpgsql AS $$
DECLARE
    outer_scope text := begin_counting();
BEGIN
    INSERT INTO list_sizes
    SELECT tenant_id, list, coalesce(counted.size, 0)
    FROM (SELECT '' AS tenant_id, CAST(status AS text) AS list, count(*) AS size FROM agent_tenant GROUP BY status
          UNION ALL
          SELECT ancestor_id, 'descendants', count(*) FROM tenant_closures
          WHERE ancestor_id <> descendant_id GROUP BY ancestor_id) counted
    FULL JOIN list_sizes kept USING (tenant_id, list)
    WHERE coalesce(counted.size, 0) IS DISTINCT FROM kept.size
    ON CONFLICT (tenant_id, list) DO UPDATE SET size = excluded.size;
    PERFORM set_config('app.across_tenants', outer_scope, true);
END $$;

CALL isolate_tenants('list_sizes');
CALL isolate_tenants('provider_buyers');

-- After the triggers, whose making has waited for every writer and keeps them out until this commits.
SELECT set_config('app.across_tenants', 'on', true);
CALL recount_lists();
INSERT INTO provider_buyers
SELECT provider_id, month, row_number() OVER (PARTITION BY provider_id, month ORDER BY tenant_id), tenant_id
FROM usage_by_agent WHERE provider_id <> '' GROUP BY provider_id, month, tenant_id;

-- A copy of the descendant's own, so that a page of a subtree is read from one index.
ALTER TABLE tenant_closures ADD created_at timestamptz NOT NULL DEFAULT now();
CREATE INDEX ON tenant_closures (ancestor_id, created_at, tenant_id);
UPDATE tenant_closures c SET created_at = t.created_at FROM agent_tenant t WHERE t.tenant_id = c.descendant_id;

-- A new tenant's row may not be written yet, and will have the same now().
CREATE FUNCTION date_closure() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    NEW.created_at := coalesce((SELECT created_at FROM agent_tenant WHERE tenant_id = NEW.descendant_id), now());
    RETURN NEW;
END $$;

CREATE TRIGGER dated BEFORE INSERT ON tenant_closures FOR EACH ROW EXECUTE FUNCTION date_closure();
