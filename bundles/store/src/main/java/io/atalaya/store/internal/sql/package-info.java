/** Building statements, and reading their results. */
@NullMarked
package io.atalaya.store.internal.sql;

import org.jspecify.annotations.NullMarked;
