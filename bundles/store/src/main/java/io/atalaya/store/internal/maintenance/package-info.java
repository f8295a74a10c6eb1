/** Backups, retention, and moving to another database. */
@NullMarked
package io.atalaya.store.internal.maintenance;

import org.jspecify.annotations.NullMarked;
