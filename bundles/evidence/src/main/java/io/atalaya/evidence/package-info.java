/** Seals on what is stored, and signed case files. */
@NullMarked
package io.atalaya.evidence;

import org.jspecify.annotations.NullMarked;
