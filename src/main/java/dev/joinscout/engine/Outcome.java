package dev.joinscout.engine;

import java.util.List;

/** The winning columns, best first, and how far the search got. */
record Outcome(List<Contender.Scored> winners, int refined, boolean settled) {}
