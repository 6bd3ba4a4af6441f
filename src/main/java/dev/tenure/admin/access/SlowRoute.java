package dev.tenure.admin.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a route without a credential that hashes a password or calls an identity provider. These share workers of their
 * own, so a flood of logins does not delay a refresh.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SlowRoute {}
