package dev.tenure.admin.tenancy;

import dev.tenure.admin.resources.Csv;
import dev.tenure.admin.rest.Json;
import dev.tenure.registry.audit.AuditRepository.Entry;
import java.util.Objects;
import java.util.stream.Stream;

/** The formats of an export. Both have the fields of the audit list. */
enum AuditFormat {
    CSV(
            Csv.MEDIA_TYPE + "; charset=utf-8",
            Csv.line(
                    "occurredAt,tenantId,action,subject,oldValues,newValues,actor,actingAs,address,requestId,userAgent")),
    JSONL(AuditFormat.JSON_LINES, "");

    static final String JSON_LINES = "application/x-ndjson";

    final String mediaType;
    final String headings;

    AuditFormat(String mediaType, String headings) {
        this.mediaType = mediaType;
        this.headings = headings;
    }

    String line(Entry entry) {
        if (this == JSONL) {
            return Json.tree(entry) + "\n";
        }
        return Csv.line(Stream.of(
                        entry.occurredAt(),
                        entry.tenantId(),
                        entry.action(),
                        entry.subject(),
                        entry.oldValues(),
                        entry.newValues(),
                        entry.actor(),
                        entry.actingAs(),
                        entry.address(),
                        entry.requestId(),
                        entry.userAgent())
                .map(value -> Csv.text(Objects.toString(value, "")))
                .toArray(String[]::new));
    }
}
