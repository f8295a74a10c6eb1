/** Tables and values as people write them: CSV and xlsx, headings, units, angles and names. Start at {@link io.atalaya.files.Sheet}. */
@NullMarked
package io.atalaya.files;

import org.jspecify.annotations.NullMarked;
