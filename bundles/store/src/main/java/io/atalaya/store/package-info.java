/** Transactions, the core's tables, and {@link io.atalaya.store.Schema}, by which another bundle brings its own. */
@NullMarked
@Version("1.2.0")
package io.atalaya.store;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
