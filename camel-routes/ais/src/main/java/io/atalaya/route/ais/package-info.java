/** AIS as a second witness. Start at {@link io.atalaya.route.ais.AisRoute}. */
@NullMarked
package io.atalaya.route.ais;

import org.jspecify.annotations.NullMarked;
