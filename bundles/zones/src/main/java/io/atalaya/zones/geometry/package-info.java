/** Polygons as arrays of longitudes and latitudes, since a coast has a million vertices. */
@NullMarked
package io.atalaya.zones.geometry;

import org.jspecify.annotations.NullMarked;
