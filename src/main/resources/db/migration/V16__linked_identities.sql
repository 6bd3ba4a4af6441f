-- A user at an identity provider, or a wallet. It is found by issuer and subject, never by its label.
CREATE TABLE linked_identity (
    identity_id  uuid PRIMARY KEY,
    tenant_id    text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    user_id      uuid NOT NULL REFERENCES user_account ON DELETE CASCADE,
    issuer       text NOT NULL,
    subject      text NOT NULL,
    label        text,
    -- True from the login that made the account until the account has had a session.
    unfinished   boolean NOT NULL DEFAULT false,
    linked_at    timestamptz NOT NULL,
    last_used_at timestamptz,
    UNIQUE (issuer, subject)
);
CREATE INDEX ON linked_identity (user_id);
CREATE INDEX ON linked_identity (linked_at) WHERE unfinished;
CALL isolate_tenants('linked_identity');

-- A login gets its row only once the provider or wallet has vouched for a user, so strangers cannot fill this table.
-- The row keeps the login from being used again, and counts the attempts at a second factor.
CREATE TABLE provider_login (
    login_id   uuid PRIMARY KEY,
    tenant_id  text NOT NULL DEFAULT '' CHECK (tenant_id = ''),
    user_id    uuid NOT NULL REFERENCES user_account ON DELETE CASCADE,
    codes_sent integer NOT NULL DEFAULT 0,
    finished   boolean NOT NULL DEFAULT false,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON provider_login (user_id);
CALL isolate_tenants('provider_login');

-- True if the provider only recognised the browser. Such a sign-in does not stand for a password.
ALTER TABLE user_session ADD COLUMN silent_login boolean NOT NULL DEFAULT false;
