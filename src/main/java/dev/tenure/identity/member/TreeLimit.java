package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A limit that counts what a tenant and its descendants have together, as the limit on agents does. */
@FunctionalInterface
public interface TreeLimit {

    /** Null is unlimited. */
    @Nullable
    Long of(StoredTenant tenant);

    /** Call it after the write, so that a refusal undoes the write. It holds the tree's lock until the commit. */
    default void enforce(TenantPeople people, StoredAncestry tenant, String what, ToLongFunction<String> countUnder) {
        people.lockTree(tenant.root().id());
        for (StoredTenant level : tenant.chain()) {
            Long max = of(level);
            if (max != null && countUnder.applyAsLong(level.id()) > max) {
                throw reached(
                        level.id().equals(tenant.id())
                                ? "The tenant and its descendants can have at most " + max + " " + what
                                : "A tenant above has reached its limit of " + what);
            }
        }
    }

    static ApiException reached(String message) {
        return new ApiException(409, "LIMIT_REACHED", message);
    }
}
