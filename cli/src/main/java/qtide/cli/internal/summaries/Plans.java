package qtide.cli.internal.summaries;

import qtide.planning.Plan;

/** A queue's plan, and Erlang C's beside it. */
public record Plans(Plan chosen, Plan erlangC) {}
