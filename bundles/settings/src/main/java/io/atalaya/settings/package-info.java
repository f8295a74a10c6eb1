/** Reads {@code etc/atalaya.*.cfg} as their authors meant, where Karaf would take them for ISO 8859-1 with Java's escapes. */
@NullMarked
package io.atalaya.settings;

import org.jspecify.annotations.NullMarked;
