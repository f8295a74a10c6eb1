/** Runs Camel routes for other bundles, each set in a context of its own. */
@NullMarked
package io.atalaya.camel.runtime;

import org.jspecify.annotations.NullMarked;
