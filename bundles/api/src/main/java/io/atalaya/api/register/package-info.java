/** The terminals that the centre knows, and what each is bound to. */
@NullMarked
@Version("1.2.0")
package io.atalaya.api.register;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
