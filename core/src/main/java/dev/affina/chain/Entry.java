package dev.affina.chain;

import dev.affina.option.Quote;
import java.util.Optional;

/**
 * What a chain makes of one row.
 *
 * @param quote the option in its market; empty if it has expired
 * @param objection why its price cannot be fitted, if it cannot
 */
public record Entry(Listing listing, Optional<Quote> quote, Optional<Objection> objection) {}
