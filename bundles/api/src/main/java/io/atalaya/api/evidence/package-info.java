/** What the gateway has stored: frames, positions and the quarantine. */
@NullMarked
package io.atalaya.api.evidence;

import org.jspecify.annotations.NullMarked;
