/** The life of an alert, whichever rule raised it. */
@NullMarked
package io.atalaya.watch.alerts;

import org.jspecify.annotations.NullMarked;
