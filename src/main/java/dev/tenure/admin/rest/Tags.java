package dev.tenure.admin.rest;

import java.util.Set;

/** The OpenAPI tags of the routes that exist only while sign-in is on. */
public final class Tags {

    public static final String SIGN_IN = "Sign-in";
    public static final String ACCOUNTS = "Accounts";
    public static final String PEOPLE = "People";

    public static final Set<String> NEED_SIGN_IN = Set.of(SIGN_IN, ACCOUNTS, PEOPLE);

    private Tags() {}
}
