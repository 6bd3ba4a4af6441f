package dev.tenure.crd;

/** The kinds of string that a {@link Format} can ask for. PostgreSQL cannot store a NUL, so none allows one. */
enum Syntax {
    LABEL(63, "[a-z0-9]([-a-z0-9]*[a-z0-9])?", "lower-case letters, digits and inner hyphens, such as acme-eu"),
    SUBDOMAIN(
            253,
            "[a-z0-9]([-a-z0-9]*[a-z0-9])?([.][a-z0-9]([-a-z0-9]*[a-z0-9])?)*",
            "lower-case letters, digits, inner hyphens and dots, such as acme.example"),
    DATA_KEY(253, "[-._a-zA-Z0-9]+", "letters, digits, hyphens, underscores and dots, such as flow.json"),
    EXTERNAL_SYSTEM(
            63,
            "[a-zA-Z0-9][-._/a-zA-Z0-9]*",
            "letters, digits, hyphens, underscores, dots and slashes, such as waldurCustomerUuid"),
    VARIABLE(128, "[a-zA-Z_][a-zA-Z0-9_]*", "letters, digits and underscores, no digit first, such as API_KEY"),
    IMAGE(512, "[a-zA-Z0-9][-._/:@a-zA-Z0-9]*", "an image reference, such as registry.example/langflow:1.0"),
    MODEL(128, "[a-zA-Z0-9][-._/:@+a-zA-Z0-9]*", "letters, digits and any of - . _ / : @ +, such as llama-3.3-70b"),
    TENANTS(63, "([*]|[a-z0-9]([-a-z0-9]*[a-z0-9])?)", "a tenant's name, or \"*\" for all tenants"),
    URL(
            512,
            "https?://([-._a-zA-Z0-9]+|\\[[0-9a-fA-F:.]+\\])(:[0-9]{1,5})?(/[-._~/:a-zA-Z0-9]*)?",
            "an http or https URL with no user, password or query, such as https://api.openai.com/v1"),
    ORIGIN(
            256,
            "https?://([a-z0-9]([-._a-z0-9]*[a-z0-9])?|\\[[0-9a-f:]+\\])(:[1-9][0-9]{0,4})?",
            "an origin in lower case, with no path and no *, such as https://shop.example"),
    LINE(256, "[^[:cntrl:]]+", "one line of text that is not empty"),
    SHORT_TEXT(256, "[^\\x00]*", "text without a NUL character"),
    DESCRIPTION(1024, "[^\\x00]*", "text without a NUL character"),
    LONG_TEXT(16_384, "[^\\x00]*", "text without a NUL character");

    final int maxLength;
    final String regex;
    final String advice;

    Syntax(int maxLength, String regex, String advice) {
        this.maxLength = maxLength;
        this.regex = regex;
        this.advice = advice;
    }
}
