-- A registration is no account until its link is opened. Each row has the password that was sent with it.
CREATE TABLE registration (
    token_hash        bytea PRIMARY KEY,
    tenant_id         text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    email             text NOT NULL,
    password_hash     text NOT NULL,
    first_name        text NOT NULL,
    last_name         text NOT NULL,
    organization_name text,
    invitation_hash   bytea,
    expires_at        timestamptz NOT NULL
);
CREATE INDEX ON registration (email);
CALL isolate_tenants('registration');

-- An address without an account gets a row too, so that both cost the same. Its token is never sent.
CREATE TABLE password_reset (
    token_hash bytea PRIMARY KEY,
    tenant_id  text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    email      text NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON password_reset (email);
CALL isolate_tenants('password_reset');

-- The rows of this table and the next go with their session, so a reset of the password cancels an intruder's.
CREATE TABLE email_change (
    session_id uuid PRIMARY KEY REFERENCES user_session ON DELETE CASCADE,
    tenant_id  text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    token_hash bytea NOT NULL UNIQUE,
    email      text NOT NULL,
    expires_at timestamptz NOT NULL
);
CALL isolate_tenants('email_change');

CREATE TABLE totp_enrollment (
    session_id uuid PRIMARY KEY REFERENCES user_session ON DELETE CASCADE,
    tenant_id  text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    -- Sealed.
    secret     bytea NOT NULL,
    expires_at timestamptz NOT NULL
);
CALL isolate_tenants('totp_enrollment');

CREATE TABLE recovery_code (
    user_id   uuid NOT NULL REFERENCES user_account ON DELETE CASCADE,
    tenant_id text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    code_hash bytea NOT NULL,
    PRIMARY KEY (user_id, code_hash)
);
CALL isolate_tenants('recovery_code');

-- Each attempt moves forgotten_at ahead by the interval of its limit. The key is a hash of what is counted.
CREATE TABLE attempt_count (
    key          text PRIMARY KEY,
    tenant_id    text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    forgotten_at timestamptz NOT NULL
);
CALL isolate_tenants('attempt_count');
