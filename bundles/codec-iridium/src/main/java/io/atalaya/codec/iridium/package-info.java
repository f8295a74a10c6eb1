/** The messages of Iridium terminals. Sections cited are those of Orden ARM/3238/2008. */
@NullMarked
package io.atalaya.codec.iridium;

import org.jspecify.annotations.NullMarked;
