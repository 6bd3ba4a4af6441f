package dev.tenure.registry.transfer;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;

/** The steps of a transfer in their order, and then the three ways in which it ends. */
public enum TransferStep {
    @JsonProperty("first-confirmation")
    FIRST_CONFIRMATION,
    @JsonProperty("waiting")
    WAITING,
    @JsonProperty("second-confirmation")
    SECOND_CONFIRMATION,
    @JsonProperty("cooling")
    COOLING,
    @JsonProperty("acceptance")
    ACCEPTANCE,
    @JsonProperty("completed")
    COMPLETED,
    @JsonProperty("cancelled")
    CANCELLED,
    @JsonProperty("expired")
    EXPIRED;

    public String text() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Such a step waits for a person, and expires. The others wait for time to pass. */
    public boolean needsConfirmation() {
        return this == FIRST_CONFIRMATION || this == SECOND_CONFIRMATION || this == ACCEPTANCE;
    }

    static TransferStep parse(String text) {
        return valueOf(text.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
