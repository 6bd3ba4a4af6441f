package dev.tenure.admin.tenancy;

import dev.tenure.http.ApiException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Bounds the exports that a replica has open, for each tree of tenants and in total. */
final class ExportSlots {
    private static final int PER_TREE = 2;
    private static final int TOTAL = 32;

    private final List<String> open = new ArrayList<>();

    synchronized void take(String tree) {
        if (Collections.frequency(open, tree) >= PER_TREE || open.size() >= TOTAL) {
            throw new ApiException(
                            429, "RATE_LIMIT_EXCEEDED", "Too many exports are open; try again when one has ended")
                    .retryAfter(5);
        }
        open.add(tree);
    }

    synchronized void release(String tree) {
        open.remove(tree);
    }
}
