/** The OSGi service that opens the configured database. */
@NullMarked
package io.atalaya.store.internal;

import org.jspecify.annotations.NullMarked;
