package dev.tenure.registry;

import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Seals the secrets of sign-in, in the format of the {@link MasterKey}. The API holds this key, and not that one. */
public final class SealingKey {

    private final MasterKey key;

    private SealingKey(MasterKey key) {
        this.key = key;
    }

    /** Takes keys as base64, and throws {@link IllegalArgumentException} for one that is malformed or weak. */
    public static SealingKey parse(String current, List<String> previous) {
        return new SealingKey(MasterKey.parse("sealing key", current, previous));
    }

    /** The result opens only for the same row and column. */
    public byte[] seal(String text, UUID row, String column) {
        return key.seal(text, owner(row), column);
    }

    /** Empty if the value was altered, was moved, or was sealed with an unknown key. */
    public Optional<String> open(byte[] sealed, UUID row, String column) {
        return key.open(sealed, owner(row), column);
    }

    /** The prefix of every value that the current key has sealed. */
    public byte[] header() {
        return key.header();
    }

    private static AgentId owner(UUID row) {
        return new AgentId("", row.toString());
    }
}
