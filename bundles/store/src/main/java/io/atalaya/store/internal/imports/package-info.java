/** Imports that are all or nothing, and yet hold the writer only for moments. */
@NullMarked
package io.atalaya.store.internal.imports;

import org.jspecify.annotations.NullMarked;
