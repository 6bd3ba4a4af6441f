/** The routes with which the platform's administrator manages accounts. */
@NullMarked
package dev.tenure.admin.accounts;

import org.jspecify.annotations.NullMarked;
