/** What a bundle's HTTP operations are written against. Start at {@link io.atalaya.http.spi.Handlers}. */
@NullMarked
@Version("1.2.0")
package io.atalaya.http.spi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
