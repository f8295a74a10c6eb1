/** Zones and ports, from GeoJSON. */
@NullMarked
package io.atalaya.watch.zones;

import org.jspecify.annotations.NullMarked;
