/** Connections, migrations, leases and the one writer, on SQLite or PostgreSQL. */
@NullMarked
package io.atalaya.store.internal.engine;

import org.jspecify.annotations.NullMarked;
