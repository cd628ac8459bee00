/**
 * The routes that protocols have reported, and in {@link
 * dev.hoplab.internal.oracle.route.RoutedNetwork} where they lead in the true network.
 */
@NullMarked
package dev.hoplab.internal.oracle.route;

import org.jspecify.annotations.NullMarked;
