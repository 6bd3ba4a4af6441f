/** The rules for changing the people in a tenant. Every refusal is an {@code ApiException}. */
@NullMarked
package dev.tenure.identity.member;

import org.jspecify.annotations.NullMarked;
