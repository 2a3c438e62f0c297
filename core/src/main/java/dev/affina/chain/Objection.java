package dev.affina.chain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Why a row of a chain is set aside.
 *
 * @param cause a few words under which such rows are counted, such as "crossed"
 * @param detail a sentence about this row
 */
public record Objection(String cause, String detail) {

  /** How many entries have each cause, in order of first appearance. */
  public static Map<String, Integer> count(List<Entry> entries) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    entries.forEach(
        entry ->
            entry
                .objection()
                .ifPresent(objection -> counts.merge(objection.cause(), 1, Integer::sum)));
    return counts;
  }
}
