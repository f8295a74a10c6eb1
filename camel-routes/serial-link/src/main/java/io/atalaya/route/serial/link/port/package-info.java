/** A small Camel component for serial ports, local or behind a device server. */
@NullMarked
package io.atalaya.route.serial.link.port;

import org.jspecify.annotations.NullMarked;
