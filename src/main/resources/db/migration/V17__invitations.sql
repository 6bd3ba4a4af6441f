-- An accepted invitation stays until it expires, so that its user can log in with the same link again.
CREATE TABLE invitation (
    invitation_id       uuid PRIMARY KEY,
    tenant_id           text NOT NULL,
    email               text NOT NULL,
    role                text NOT NULL,
    -- Null is every project.
    projects            text[],
    token_hash          bytea NOT NULL UNIQUE,
    invited_by          text NOT NULL,
    -- Null for a platform's administrator with the token of an outside issuer.
    inviter_tenant_id   text,
    -- A user or a service account of that tenant. Null for the token of an outside issuer.
    inviter_id          uuid,
    inviter_permissions text[] NOT NULL,
    created_at          timestamptz NOT NULL,
    expires_at          timestamptz NOT NULL,
    accepted_by         uuid REFERENCES user_account ON DELETE CASCADE
);
CREATE UNIQUE INDEX one_invitation_per_address ON invitation (tenant_id, email) WHERE accepted_by IS NULL;
CREATE INDEX ON invitation (inviter_id);
CREATE INDEX ON invitation (accepted_by);
CALL isolate_tenants('invitation');

-- The invitations mailed on one UTC day: by a tenant, or by the whole tree of which it is the root.
CREATE TABLE invitation_count (
    tenant_id  text NOT NULL,
    whole_tree boolean NOT NULL,
    day        date NOT NULL,
    sent       bigint NOT NULL,
    PRIMARY KEY (tenant_id, whole_tree)
);
CALL isolate_tenants('invitation_count');
