/** The messages and signatures of Sign-In with Ethereum. */
@NullMarked
package dev.tenure.identity.ethereum;

import org.jspecify.annotations.NullMarked;
