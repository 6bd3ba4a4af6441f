-- The tokens that count against the monthly limits of users and groups. account is 'user:<id>' or 'group:<id>', and
-- spend_by_month has their money under the same names. A row outlives its membership, so leaving and joining again
-- does not renew a month.
CREATE TABLE usage_by_member (
    tenant_id text NOT NULL,
    month     date NOT NULL,
    account   text NOT NULL,
    tokens    bigint NOT NULL,
    PRIMARY KEY (tenant_id, month, account)
) WITH (fillfactor = 70);
CALL isolate_tenants('usage_by_member');

-- Gateways cache a session together with whether its account is disabled.
CREATE FUNCTION announce_sessions_of_user() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM announce('session/' || session_id) FROM user_session WHERE user_id = NEW.user_id;
    RETURN NULL;
END $$;

CREATE TRIGGER sessions_changed AFTER UPDATE OF disabled_at ON user_account
    FOR EACH ROW EXECUTE FUNCTION announce_sessions_of_user();
