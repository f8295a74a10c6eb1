/** Makes seals, and holds rows against them. */
@NullMarked
package io.atalaya.evidence.seal;

import org.jspecify.annotations.NullMarked;
