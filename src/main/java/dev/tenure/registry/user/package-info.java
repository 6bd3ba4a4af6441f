/** Accounts and their credentials. They belong to no tenant. */
@NullMarked
package dev.tenure.registry.user;

import org.jspecify.annotations.NullMarked;
