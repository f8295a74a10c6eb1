/** Pages for the gateway's HTTP server. */
@NullMarked
package io.atalaya.api.web;

import org.jspecify.annotations.NullMarked;
