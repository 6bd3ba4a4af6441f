package dev.tenure.admin.resources;

import dev.tenure.registry.audit.AuditRepository;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.QueryParam;
import org.hibernate.validator.constraints.CodePointLength;
import org.jspecify.annotations.Nullable;

/** The query parameters that filter the audit log. */
public class AuditQuery {
    @QueryParam("action")
    @CodePointLength(max = 256)
    @Nullable
    String action;

    @QueryParam("actor")
    @CodePointLength(max = 256)
    @Nullable
    String actor;

    @QueryParam("subject")
    @CodePointLength(max = 256)
    @Nullable
    String subject;

    @QueryParam("requestId")
    @CodePointLength(max = 256)
    @Nullable
    String requestId;

    @QueryParam("since")
    @Pattern(regexp = Formats.TIME, message = Formats.TIME_HINT)
    @Nullable
    String since;

    @QueryParam("until")
    @Pattern(regexp = Formats.TIME, message = Formats.TIME_HINT)
    @Nullable
    String until;

    public AuditRepository.Filter filter() {
        return new AuditRepository.Filter(
                action, actor, subject, requestId, Formats.time(since, "since"), Formats.time(until, "until"));
    }
}
