/** The scheduled jobs. They run in the gateway, because no other role connects to model providers. */
@NullMarked
package dev.tenure.gateway.jobs;

import org.jspecify.annotations.NullMarked;
