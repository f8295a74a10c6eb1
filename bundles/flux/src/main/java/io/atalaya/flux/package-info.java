/** What FLUX in and FLUX out share. Each embeds it, so it may use nothing of the gateway but the public API. */
@NullMarked
package io.atalaya.flux;

import org.jspecify.annotations.NullMarked;
