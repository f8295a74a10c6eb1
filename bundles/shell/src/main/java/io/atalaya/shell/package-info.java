/** What the {@code vms:} commands share. */
@NullMarked
package io.atalaya.shell;

import org.jspecify.annotations.NullMarked;
