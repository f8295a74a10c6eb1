/** A whole carrier in one bundle: foreign vessels' positions, in the North Atlantic Format over HTTP. */
@NullMarked
package io.atalaya.route.naf.intake;

import org.jspecify.annotations.NullMarked;
