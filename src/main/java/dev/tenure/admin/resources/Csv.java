package dev.tenure.admin.resources;

import java.util.regex.Pattern;

/** Writes the lines and cells of RFC 4180. */
public final class Csv {
    public static final String MEDIA_TYPE = "text/csv";

    /** A spreadsheet takes such a cell for a formula, even in quotes. Some of them trim the cell first. */
    private static final Pattern FORMULA = Pattern.compile("^[-=+@\\s]");

    /** Spreadsheets in some languages split cells at semicolons or tabs. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private Csv() {}

    public static String line(String... cells) {
        return String.join(",", cells) + "\r\n";
    }

    public static String text(String text) {
        String cell = FORMULA.matcher(text).find() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
