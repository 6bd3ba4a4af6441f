package dev.tenure.registry;

import java.util.List;
import java.util.Optional;

/** A tenant's entry, then its parent's, and so on. It leads through deleted tenants too. */
public record Ancestry(List<TenantEntry> chain) {
    public Ancestry {
        chain = List.copyOf(chain);
    }

    public TenantEntry tenant() {
        return chain.get(0);
    }

    public String id() {
        return tenant().id();
    }

    public TenantEntry root() {
        return chain.get(chain.size() - 1);
    }

    public List<String> ids() {
        return chain.stream().map(TenantEntry::id).toList();
    }

    public Optional<Ancestry> parent() {
        return chain.size() == 1 ? Optional.empty() : Optional.of(new Ancestry(chain.subList(1, chain.size())));
    }

    /** Whether neither the tenant nor one above it is suspended, blocked or deleted. */
    public boolean isOpen() {
        return chain.stream().allMatch(entry -> entry.row().status() == RowStatus.ACTIVE);
    }
}
