/** The routes for the people in a tenant: users, invitations, groups, roles and service accounts. */
@NullMarked
package dev.tenure.admin.people;

import org.jspecify.annotations.NullMarked;
