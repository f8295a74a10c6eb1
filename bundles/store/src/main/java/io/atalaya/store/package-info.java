/** The store's contract with Atalaya's own bundles. It is no part of the public API. */
@NullMarked
package io.atalaya.store;

import org.jspecify.annotations.NullMarked;
