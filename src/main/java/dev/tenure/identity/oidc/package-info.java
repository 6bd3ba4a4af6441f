/** The client of OIDC providers. */
@NullMarked
package dev.tenure.identity.oidc;

import org.jspecify.annotations.NullMarked;
