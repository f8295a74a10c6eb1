/** AIS as a second witness. Start at {@link io.atalaya.route.ais.AisRoute}. */
@NullMarked
@CommandPackage
package io.atalaya.route.ais;

import io.atalaya.shell.spi.CommandPackage;
import org.jspecify.annotations.NullMarked;
