/** The people in a tenant: memberships, invitations, groups, roles and service accounts. */
@NullMarked
package dev.tenure.registry.member;

import org.jspecify.annotations.NullMarked;
