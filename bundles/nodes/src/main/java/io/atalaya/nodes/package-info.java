@NullMarked
package io.atalaya.nodes;

import org.jspecify.annotations.NullMarked;
