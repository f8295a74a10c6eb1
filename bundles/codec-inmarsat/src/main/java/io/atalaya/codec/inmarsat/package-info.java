/** The messages of Inmarsat-C terminals. Sections cited are those of Orden ARM/3238/2008. */
@NullMarked
package io.atalaya.codec.inmarsat;

import org.jspecify.annotations.NullMarked;
