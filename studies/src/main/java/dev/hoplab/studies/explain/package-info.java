/** Says why routes are wrong and packets were lost. Begin with {@link Explainer}. */
@NullMarked
package dev.hoplab.studies.explain;

import org.jspecify.annotations.NullMarked;
