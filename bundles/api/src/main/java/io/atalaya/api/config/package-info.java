/** Reading settings, and the folder that holds an installation's state. */
@NullMarked
package io.atalaya.api.config;

import org.jspecify.annotations.NullMarked;
