/** The watch's tables. Another bundle asks these classes, inside its own transaction, and changes nothing. */
@NullMarked
package io.atalaya.watch.table;

import org.jspecify.annotations.NullMarked;
