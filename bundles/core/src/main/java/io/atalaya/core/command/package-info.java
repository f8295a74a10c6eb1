/** The life of a command, from the request to the terminal's answer. */
@NullMarked
package io.atalaya.core.command;

import org.jspecify.annotations.NullMarked;
