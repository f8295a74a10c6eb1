/** A vessel's case file. Start at {@link io.atalaya.evidence.casefile.CaseFileWriter}. */
@NullMarked
package io.atalaya.evidence.casefile;

import org.jspecify.annotations.NullMarked;
