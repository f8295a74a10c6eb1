/** Tries a new terminal, and finds how its model reads the order. */
@NullMarked
@CommandPackage
package io.atalaya.commissioning;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
