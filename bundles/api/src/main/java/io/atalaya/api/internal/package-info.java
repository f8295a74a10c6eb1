/** Finds the bundles' sentences. It is not exported. */
@NullMarked
package io.atalaya.api.internal;

import org.jspecify.annotations.NullMarked;
