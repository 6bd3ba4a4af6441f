package dev.tenure.registry.member;

import dev.tenure.registry.Actor;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.mail.SealedMail;
import org.jspecify.annotations.Nullable;

/** The people of one tenant, within one transaction of {@link PeopleStore}. */
public final class TenantPeople {

    private final TenantSql sql;

    TenantPeople(TenantSql sql) {
        this.sql = sql;
    }

    public MembershipRows memberships() {
        return new MembershipRows(sql);
    }

    public InvitationRows invitations() {
        return new InvitationRows(sql);
    }

    public GroupRows groups() {
        return new GroupRows(sql);
    }

    public RoleRows roles() {
        return new RoleRows(sql);
    }

    public ServiceAccountRows serviceAccounts() {
        return new ServiceAccountRows(sql);
    }

    /** Makes counts across a tree of tenants exact. Its holder must not wait for the lock of another tenant. */
    public void lockTree(String rootId) {
        sql.handle().execute("SELECT pg_advisory_xact_lock(hashtextextended('tenure people of ' || ?, 0))", rootId);
    }

    public void audit(Actor actor, String action, Object subject, @Nullable Object before, @Nullable Object after) {
        AuditedWrite.record(sql.handle(), sql.tenantId(), actor, action, subject.toString(), before, after);
    }

    public void send(SealedMail mail) {
        mail.addToOutbox(sql.handle());
    }
}
