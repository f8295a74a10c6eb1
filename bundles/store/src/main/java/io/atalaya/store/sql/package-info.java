/** Plain SQL that runs alike on SQLite and PostgreSQL, and listings that page through it. */
@NullMarked
@Version("1.2.0")
package io.atalaya.store.sql;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
