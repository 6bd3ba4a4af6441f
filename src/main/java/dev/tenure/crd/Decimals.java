package dev.tenure.crd;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Gives equal amounts one form, because {@link BigDecimal#equals} tells 5 from 5.0. */
public final class Decimals {
    /** Further decimal places are rounded, so that a number such as 1e-300 does not slow every sum down. */
    private static final int MAX_SCALE = 12;

    private static final int MAX_WHOLE_DIGITS = 30;

    private Decimals() {}

    public static BigDecimal plain(BigDecimal amount) {
        long wholeDigits = (long) amount.precision() - amount.scale();
        if (amount.signum() == 0 || wholeDigits < -MAX_SCALE) {
            return BigDecimal.ZERO;
        } else if (wholeDigits > MAX_WHOLE_DIGITS) {
            // Every limit refuses such a number. Writing 1e999999999 out in full would take minutes.
            return amount;
        }
        BigDecimal stripped = amount.setScale(MAX_SCALE, RoundingMode.HALF_EVEN).stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    public static @Nullable BigDecimal plainOrNull(@Nullable BigDecimal amount) {
        return amount == null ? null : plain(amount);
    }
}
