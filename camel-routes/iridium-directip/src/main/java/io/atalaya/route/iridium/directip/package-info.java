/** The sockets between Iridium's gateway and the centre. */
@NullMarked
package io.atalaya.route.iridium.directip;

import org.jspecify.annotations.NullMarked;
