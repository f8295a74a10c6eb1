/** The HTTP operations for zones, and for the trips that ports mark. */
@NullMarked
package io.atalaya.zones.http;

import org.jspecify.annotations.NullMarked;
