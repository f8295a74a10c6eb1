/** Takes frames in and keeps the quarantine, for whichever carriers are installed. */
@NullMarked
package io.atalaya.core;

import org.jspecify.annotations.NullMarked;
