/** The HTTP server: who may call, and how answers and refusals are written. */
@NullMarked
package io.atalaya.route.http.api;

import org.jspecify.annotations.NullMarked;
