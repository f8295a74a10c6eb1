/** Makers' models: their files, and the probe that finds their settings. */
@NullMarked
package io.atalaya.core.model;

import org.jspecify.annotations.NullMarked;
