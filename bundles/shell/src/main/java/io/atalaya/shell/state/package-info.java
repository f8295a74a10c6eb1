/** Commands that show what the gateway is doing and has stored. */
@NullMarked
package io.atalaya.shell.state;

import org.jspecify.annotations.NullMarked;
