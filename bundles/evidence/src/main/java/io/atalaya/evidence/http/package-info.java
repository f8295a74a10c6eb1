/** The HTTP operation for case files. */
@NullMarked
package io.atalaya.evidence.http;

import org.jspecify.annotations.NullMarked;
