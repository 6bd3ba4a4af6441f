-- The totals of runs for each UTC day.
CREATE TABLE usage_by_day (
    tenant_id         text NOT NULL,
    day               date NOT NULL,
    agent_instance_id text NOT NULL,
    runs              bigint NOT NULL,
    input_tokens      bigint NOT NULL,
    output_tokens     bigint NOT NULL,
    PRIMARY KEY (tenant_id, day, agent_instance_id)
) WITH (fillfactor = 70);
CALL isolate_tenants('usage_by_day');

SELECT set_config('app.across_tenants', 'on', true);
INSERT INTO usage_by_day
SELECT tenant_id, CAST(occurred_at AT TIME ZONE 'UTC' AS date), agent_instance_id,
       count(*), sum(input_tokens), sum(output_tokens)
FROM usage_record GROUP BY 1, 2, 3;

-- Last, because it keeps every look-up of a key waiting until the commit.
-- project_id restricts a tenant's key to the agents of one project.
ALTER TABLE agent_access
    ADD project_id text,
    ADD CONSTRAINT only_tenant_keys_have_a_project CHECK (project_id IS NULL OR agent_instance_id = ''),
    ADD CONSTRAINT only_agent_keys_manage CHECK (agent_instance_id <> '' OR 'manage' <> ALL (scopes));
CREATE TRIGGER restricted AFTER UPDATE OF project_id ON agent_access
    FOR EACH ROW EXECUTE FUNCTION announce_change();
