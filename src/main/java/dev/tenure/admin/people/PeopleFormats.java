package dev.tenure.admin.people;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formats of text fields in requests about people. */
final class PeopleFormats {

    /** Its first and last characters are no spaces, and none is a control character. */
    static final String NAME = "^[^\\x00-\\x20\\x7f]([^\\x00-\\x1f\\x7f]*[^\\x00-\\x20\\x7f])?$";

    static final String NAME_HINT = "write one line, with no space at either end";
    static final int MAX_NAME = 100;
    static final int MAX_DESCRIPTION = 500;
    static final int MAX_PROJECTS = 100;

    private PeopleFormats() {}

    static @Nullable List<String> projects(@Nullable List<String> given) {
        return given == null ? null : given.stream().distinct().sorted().toList();
    }
}
