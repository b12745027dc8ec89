/**
 * What a key means: calendars and places, their spellings, and how one rolls up into another. It
 * also holds the hash of each spelling, by which stored keys are read back.
 */
@Internal
@NullMarked
package dev.joinscout.domain;

import dev.joinscout.api.Internal;
import org.jspecify.annotations.NullMarked;
