/**
 * What-if studies: a {@code WhatIfDesign} is a sweep with a run for each {@code Change} to one
 * {@code Premise}, and an {@code Outcome} is what is read from a run.
 */
@NullMarked
package dev.hoplab.studies.internal.whatif;

import org.jspecify.annotations.NullMarked;
