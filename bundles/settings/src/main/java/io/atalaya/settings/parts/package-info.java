@NullMarked
package io.atalaya.settings.parts;

import org.jspecify.annotations.NullMarked;
