/** What the Kubernetes client lacks, for the roles that use it. */
@NullMarked
package dev.tenure.kubernetes;

import org.jspecify.annotations.NullMarked;
