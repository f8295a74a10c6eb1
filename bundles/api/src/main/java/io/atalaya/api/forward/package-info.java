/** What is passed on to other states and bodies. */
@NullMarked
package io.atalaya.api.forward;

import org.jspecify.annotations.NullMarked;
