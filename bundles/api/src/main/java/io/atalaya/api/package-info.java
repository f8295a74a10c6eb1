/**
 * Values, times and refusals that every package shares. A carrier is written against this package, {@code carrier}, {@code command},
 * {@code config}, {@code health} and {@code language}. The other packages are the services that the gateway offers to other bundles.
 */
@NullMarked
@Version("1.2.0")
package io.atalaya.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
