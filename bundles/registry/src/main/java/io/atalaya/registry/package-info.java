/** The register of terminals, and the files that fill it. */
@NullMarked
package io.atalaya.registry;

import org.jspecify.annotations.NullMarked;
