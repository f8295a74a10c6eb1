/** One class for each type of alert, and what they judge. {@link io.atalaya.watch.rules.Rules} lists them. */
@NullMarked
package io.atalaya.watch.rules;

import org.jspecify.annotations.NullMarked;
