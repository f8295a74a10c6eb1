/** How each part tells {@code vms:status} what state it is in. */
@NullMarked
package io.atalaya.api.health;

import org.jspecify.annotations.NullMarked;
