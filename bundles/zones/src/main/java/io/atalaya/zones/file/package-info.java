/** Reads agencies' files into zones. Start at {@link io.atalaya.zones.file.ZoneFile}. */
@NullMarked
package io.atalaya.zones.file;

import org.jspecify.annotations.NullMarked;
