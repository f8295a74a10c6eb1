/** Values that every part of the gateway shares. */
@NullMarked
package io.atalaya.api;

import org.jspecify.annotations.NullMarked;
