package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** One command, run in this JVM. */
record Run(int status, String out, String err) {

  /** Splits the words at spaces, then fills each {@code {}} with the next value. */
  static Run of(String words, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    String[] arguments =
        Arrays.stream(words.split(" "))
            .map(word -> word.equals("{}") ? next.next().toString() : word)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts exit status 2, no output, and one sentence that holds the given words. */
  void isRejected(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err)
        .hasLineCount(1)
        .startsWith("affina: ")
        .contains(words)
        .doesNotContain("Exception", ". ");
    assertThat(err.strip()).endsWith(".");
  }
}
