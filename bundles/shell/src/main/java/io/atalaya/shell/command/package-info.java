/** Commands that go to terminals. */
@NullMarked
package io.atalaya.shell.command;

import org.jspecify.annotations.NullMarked;
