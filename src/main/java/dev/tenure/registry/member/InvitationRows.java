package dev.tenure.registry.member;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** A tenant's invitations. One is pending until it is accepted, and open while it is pending and has not expired. */
public final class InvitationRows {

    static final String SELECT = "SELECT * FROM invitation ";

    private static final String PENDING = "WHERE tenant_id = :tenant AND accepted_by IS NULL ";

    /** One statement, so that an acceptance is counted either as the invitation or as the member. */
    private static final String SEATS = TenantSql.SUBTREE + """
            SELECT (SELECT count(*) FROM membership JOIN subtree USING (tenant_id))
                 + (SELECT count(*) FROM invitation i JOIN subtree USING (tenant_id)
                    WHERE accepted_by IS NULL AND expires_at > :now AND NOT EXISTS (
                        SELECT FROM membership m JOIN user_account u USING (user_id)
                        WHERE m.tenant_id = i.tenant_id AND u.email = i.email))
            """;

    private final TenantSql sql;

    InvitationRows(TenantSql sql) {
        this.sql = sql;
    }

    /** Newest first. */
    public Page<Invitation> open(PageRequest request, Instant now) {
        return request.counted(
                sql.handle(),
                "*",
                "FROM invitation " + PENDING + "AND expires_at > CAST(:now AS timestamptz)",
                "created_at DESC, email",
                Map.of("tenant", sql.tenantId(), "now", now.toString()),
                (row, context) -> Invitation.read(row));
    }

    public Optional<Invitation> find(UUID id) {
        return sql.query(SELECT + "WHERE tenant_id = :tenant AND invitation_id = :id")
                .bind("id", id)
                .map((row, context) -> Invitation.read(row))
                .findOne();
    }

    public Optional<Invitation> pendingFor(EmailAddress email) {
        return sql.query(SELECT + PENDING + "AND email = :email")
                .bind("email", email.text())
                .map((row, context) -> Invitation.read(row))
                .findOne();
    }

    public void add(Invitation invitation, SecretToken token) {
        sql.update("""
                INSERT INTO invitation (invitation_id, tenant_id, email, role, projects, token_hash, invited_by,
                                        inviter_tenant_id, inviter_id, inviter_permissions, created_at, expires_at)
                VALUES (:id, :tenant, :email, :role, CAST(:projects AS text[]), :hash, :invitedBy,
                        :inviterTenant, CAST(:inviter AS uuid), CAST(:permissions AS text[]), :createdAt, :expiresAt)
                """)
                .bind("id", invitation.id())
                .bind("email", invitation.email().text())
                .bind("role", invitation.role())
                .bind("projects", TenantSql.texts(invitation.projects()))
                .bind("hash", token.hash())
                .bind("invitedBy", invitation.inviter().name())
                .bind("inviterTenant", invitation.inviter().tenantId())
                .bind("inviter", invitation.inviter().id())
                .bind("permissions", TenantSql.texts(invitation.inviter().permissions()))
                .bind("createdAt", invitation.createdAt())
                .bind("expiresAt", invitation.expiresAt())
                .execute();
    }

    public void markAccepted(UUID id, UUID userId) {
        sql.update("UPDATE invitation SET accepted_by = :user " + PENDING + "AND invitation_id = :id")
                .bind("user", userId)
                .bind("id", id)
                .execute();
    }

    public void delete(UUID id) {
        sql.update("DELETE FROM invitation " + PENDING + "AND invitation_id = :id")
                .bind("id", id)
                .execute();
    }

    public void deletePendingWithRole(String role) {
        sql.update("DELETE FROM invitation " + PENDING + "AND role = :role")
                .bind("role", role)
                .execute();
    }

    /** Deletes what a user or service account of this tenant has sent, also for the tenants below. */
    public void deletePendingFrom(UUID inviterId) {
        sql.update(
                        "DELETE FROM invitation WHERE inviter_tenant_id = :tenant AND inviter_id = :id AND accepted_by IS NULL")
                .bind("id", inviterId)
                .execute();
    }

    /** The members and open invitations of a tenant and its descendants. */
    public long seatsUnder(String topId, Instant now) {
        return sql.handle()
                .createQuery(SEATS)
                .bind("top", topId)
                .bind("now", now)
                .mapTo(Long.class)
                .one();
    }

    /** Counts one more mail, and returns the day's total. */
    public long countMail(String senderId, boolean wholeTree, LocalDate day) {
        return sql.handle()
                .createQuery("""
                        INSERT INTO invitation_count AS c VALUES (:sender, :wholeTree, CAST(:day AS date), 1)
                        ON CONFLICT (tenant_id, whole_tree) DO UPDATE
                        SET sent = CASE WHEN c.day < excluded.day THEN 1 ELSE c.sent + 1 END,
                            day = greatest(c.day, excluded.day)
                        RETURNING sent
                        """)
                .bind("sender", senderId)
                .bind("wholeTree", wholeTree)
                .bind("day", day.toString())
                .mapTo(Long.class)
                .one();
    }
}
