/** The routes under /auth. They alone use snake_case, as OAuth does. */
@NullMarked
package dev.tenure.admin.signin;

import org.jspecify.annotations.NullMarked;
