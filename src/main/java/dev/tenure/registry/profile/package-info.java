/** A tenant's profile, and its settings for sign-in. */
@NullMarked
package dev.tenure.registry.profile;

import org.jspecify.annotations.NullMarked;
