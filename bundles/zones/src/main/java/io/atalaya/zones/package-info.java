/** Zones and ports, held in memory for the watch and the recipients to ask. */
@NullMarked
package io.atalaya.zones;

import org.jspecify.annotations.NullMarked;
