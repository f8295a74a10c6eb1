/** Pages for the gateway's HTTP server. */
@NullMarked
@Version("1.0.1")
package io.atalaya.api.web;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
