-- Times that decide an expiry come from Tenure's clock, so those columns have no default.
-- An account belongs to no tenant. Its tables have tenant_id = '', so no tenant's transaction can read them.
CREATE TABLE user_account (
    user_id           uuid PRIMARY KEY,
    tenant_id         text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    -- In lower case. Null for an account that has only a wallet.
    email             text UNIQUE,
    first_name        text NOT NULL,
    last_name         text NOT NULL,
    avatar_url        text,
    phone             text,
    password_hash     text,
    -- Sealed. Null until the user has confirmed a code.
    totp_secret       bytea,
    totp_last_step    bigint,
    -- Open sign-up makes one tenant for each account. Its id is stored first, so that a failed attempt can resume.
    organization_name text,
    sign_up_tenant_id text,
    sign_up_done      boolean NOT NULL DEFAULT false,
    -- A login whose password was checked before this time starts no session.
    sessions_ended_at timestamptz,
    disabled_at       timestamptz,
    created_at        timestamptz NOT NULL DEFAULT now()
);
CALL isolate_tenants('user_account');

-- One sign-in, and so one family of refresh tokens. Signing out deletes the row.
CREATE TABLE user_session (
    session_id    uuid PRIMARY KEY,
    tenant_id     text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    user_id       uuid NOT NULL REFERENCES user_account ON DELETE CASCADE,
    second_factor boolean NOT NULL,
    signed_in_at  timestamptz NOT NULL,
    refreshed_at  timestamptz NOT NULL,
    expires_at    timestamptz NOT NULL,
    address       text,
    user_agent    text
);
CREATE INDEX ON user_session (user_id);
CREATE INDEX ON user_session (expires_at);
CALL isolate_tenants('user_session');

-- A token without for_tenant_id is the one with which a user selects a tenant.
CREATE TABLE refresh_token (
    token_hash    bytea PRIMARY KEY,
    tenant_id     text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    session_id    uuid NOT NULL REFERENCES user_session ON DELETE CASCADE,
    for_tenant_id text,
    issued_at     timestamptz NOT NULL,
    used_at       timestamptz
);
CREATE INDEX ON refresh_token (session_id, issued_at);
CALL isolate_tenants('refresh_token');

-- The public halves of the keys that have signed access tokens lately.
CREATE TABLE token_signing_key (
    key_id      text PRIMARY KEY,
    tenant_id   text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    public_jwk  text NOT NULL,
    valid_until timestamptz NOT NULL
);
CALL isolate_tenants('token_signing_key');

-- The message is sealed, because it may hold a token. A row is deleted once its mail is sent.
CREATE TABLE mail_outbox (
    mail_id    uuid PRIMARY KEY,
    tenant_id  text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    message    bytea NOT NULL,
    attempts   integer NOT NULL DEFAULT 0,
    retry_at   timestamptz,
    created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);
CALL isolate_tenants('mail_outbox');

CREATE TABLE tenant_settings (
    tenant_id                text PRIMARY KEY,
    require_mfa              boolean NOT NULL DEFAULT false,
    session_lifetime_minutes integer CHECK (session_lifetime_minutes > 0)
);
CALL isolate_tenants('tenant_settings');

CREATE TABLE tenant_profile (
    tenant_id text PRIMARY KEY,
    profile   jsonb NOT NULL
);
CALL isolate_tenants('tenant_profile');

-- A tenant's own roles. The built-in ones have no row.
CREATE TABLE tenant_role (
    tenant_id   text NOT NULL,
    name        text NOT NULL CHECK (name NOT IN ('owner', 'admin', 'member')),
    description text NOT NULL DEFAULT '',
    permissions text[] NOT NULL CHECK ('admin:orgs' <> ALL (permissions)),
    PRIMARY KEY (tenant_id, name)
);
CALL isolate_tenants('tenant_role');

-- In this table and the next, a null limit is no limit, and a null auto_optimize is not set.
CREATE TABLE user_group (
    tenant_id            text NOT NULL,
    group_id             uuid NOT NULL,
    parent_id            uuid,
    name                 text NOT NULL,
    description          text NOT NULL DEFAULT '',
    is_default           boolean NOT NULL DEFAULT false,
    requests_per_minute  bigint,
    tokens_per_minute    bigint,
    max_tokens_per_month bigint,
    max_spend_per_month  numeric,
    auto_optimize        boolean,
    created_at           timestamptz NOT NULL DEFAULT clock_timestamp(),
    PRIMARY KEY (tenant_id, group_id),
    UNIQUE (tenant_id, name),
    FOREIGN KEY (tenant_id, parent_id) REFERENCES user_group
);
CREATE UNIQUE INDEX one_default_group ON user_group (tenant_id) WHERE is_default;
CALL isolate_tenants('user_group');

CREATE TABLE membership (
    tenant_id            text NOT NULL,
    user_id              uuid NOT NULL REFERENCES user_account,
    role                 text NOT NULL,
    status               text NOT NULL DEFAULT 'active' CHECK (status IN ('active', 'suspended')),
    -- Null is every project.
    projects             text[],
    requests_per_minute  bigint,
    tokens_per_minute    bigint,
    max_tokens_per_month bigint,
    max_spend_per_month  numeric,
    auto_optimize        boolean,
    -- The tenant that the user chose to have remembered at login.
    remembered           boolean NOT NULL DEFAULT false,
    joined_at            timestamptz NOT NULL DEFAULT clock_timestamp(),
    PRIMARY KEY (tenant_id, user_id),
    CHECK (role <> 'owner' OR (status = 'active' AND projects IS NULL))
);
CREATE UNIQUE INDEX one_owner ON membership (tenant_id) WHERE role = 'owner';
CREATE INDEX ON membership (user_id);
CALL isolate_tenants('membership');

CREATE TABLE group_member (
    tenant_id  text NOT NULL,
    group_id   uuid NOT NULL,
    user_id    uuid NOT NULL,
    is_admin   boolean NOT NULL DEFAULT false,
    is_primary boolean NOT NULL DEFAULT false,
    PRIMARY KEY (tenant_id, user_id, group_id),
    FOREIGN KEY (tenant_id, group_id) REFERENCES user_group ON DELETE CASCADE,
    FOREIGN KEY (tenant_id, user_id) REFERENCES membership ON DELETE CASCADE
);
CREATE UNIQUE INDEX one_primary_group ON group_member (tenant_id, user_id) WHERE is_primary;
CREATE INDEX ON group_member (tenant_id, group_id);
CALL isolate_tenants('group_member');

CREATE TABLE service_account (
    client_id    uuid PRIMARY KEY,
    tenant_id    text NOT NULL,
    name         text NOT NULL,
    role         text NOT NULL CHECK (role <> 'owner'),
    secret_hash  bytea NOT NULL,
    created_by   text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT clock_timestamp(),
    last_used_at timestamptz,
    UNIQUE (tenant_id, name)
);
CALL isolate_tenants('service_account');

-- Gateways cache sessions, and what each member may do.
CREATE FUNCTION announce_access_change() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    IF TG_TABLE_NAME = 'user_session' THEN
        PERFORM announce('session/' || OLD.session_id);
    ELSIF TG_TABLE_NAME = 'user_account' THEN
        PERFORM announce('members/' || tenant_id) FROM membership WHERE user_id = NEW.user_id;
    ELSE
        PERFORM announce('members/' || OLD.tenant_id), announce('members/' || NEW.tenant_id);
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER changed AFTER DELETE OR UPDATE OF second_factor, signed_in_at, expires_at ON user_session
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER changed AFTER UPDATE OF disabled_at ON user_account
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER changed AFTER INSERT OR DELETE OR UPDATE OF role ON service_account
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER changed AFTER INSERT OR DELETE OR UPDATE ON membership
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER changed AFTER INSERT OR DELETE OR UPDATE ON group_member
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER changed AFTER INSERT OR DELETE OR UPDATE ON user_group
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER changed AFTER INSERT OR DELETE OR UPDATE ON tenant_role
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
CREATE TRIGGER changed AFTER INSERT OR DELETE OR UPDATE ON tenant_settings
    FOR EACH ROW EXECUTE FUNCTION announce_access_change();
