/** The terminals that the centre knows, and what each is bound to. */
@NullMarked
package io.atalaya.api.register;

import org.jspecify.annotations.NullMarked;
