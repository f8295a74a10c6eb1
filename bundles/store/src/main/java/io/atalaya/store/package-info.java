/** The database. Shared by Atalaya's own bundles, and no part of the public API. */
@NullMarked
package io.atalaya.store;

import org.jspecify.annotations.NullMarked;
