/** The HTTP operations for alerts, mutes and sightings. */
@NullMarked
package io.atalaya.watch.http;

import org.jspecify.annotations.NullMarked;
