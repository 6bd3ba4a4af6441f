package dev.tenure.admin.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.plan.MemberLimits;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeopleLimitsTest {
    private final PeopleLimits limits = new PeopleLimits(PlanCatalogue.builtIn());

    @ParameterizedTest
    @CsvSource({
        "free,10,5,false",
        "standard,25,10,false",
        "pro,100,50,true",
        "enterprise,,,true",
        "isolated,,,true",
        "removed,10,5,false"
    })
    void planGivesItsLimits(String plan, @Nullable Long users, @Nullable Long groups, boolean export) {
        StoredTenant tenant = tenant("{\"plan\": \"%s\"}".formatted(plan));

        assertThat(limits.maxUsers(tenant)).isEqualTo(users);
        assertThat(limits.maxGroups(tenant)).isEqualTo(groups);
        assertThat(limits.allowsAuditExport(new StoredAncestry(List.of(tenant))))
                .isEqualTo(export);
    }

    @Test
    void tenantsOwnLimitReplacesThePlans() {
        assertThat(limits.of(tenant("{\"limits\": {\"maxUsers\": 40}}"))).isEqualTo(new MemberLimits(40L, 5L));
    }

    @Test
    void ancestorWithoutAuditExportClosesItForDescendants() {
        assertThat(limits.allowsAuditExport(new StoredAncestry(List.of(tenant("{\"plan\": \"pro\"}"), tenant("{}")))))
                .isFalse();
    }

    private static StoredTenant tenant(String spec) {
        return new StoredTenant(SampleRows.tenant("acme", "uid", 1, spec), Instant.EPOCH, Instant.EPOCH, false);
    }
}
