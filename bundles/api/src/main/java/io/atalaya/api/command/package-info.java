/** The centre's commands to terminals, and what a carrier implements to send them. */
@NullMarked
package io.atalaya.api.command;

import org.jspecify.annotations.NullMarked;
