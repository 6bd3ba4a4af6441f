/** The routes of a tenant's ownership, profile, settings and audit export. */
@NullMarked
package dev.tenure.admin.tenancy;

import org.jspecify.annotations.NullMarked;
