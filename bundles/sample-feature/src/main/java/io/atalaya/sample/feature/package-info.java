/** Remarks on vessels. It shows all that a feature can bring in one bundle; see {@code docs/features.md}. */
@NullMarked
@CommandPackage
package io.atalaya.sample.feature;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
