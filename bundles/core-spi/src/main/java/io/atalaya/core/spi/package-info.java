/** What the core asks of Atalaya's replaceable bundles. No part of the public API. */
@NullMarked
package io.atalaya.core.spi;

import org.jspecify.annotations.NullMarked;
