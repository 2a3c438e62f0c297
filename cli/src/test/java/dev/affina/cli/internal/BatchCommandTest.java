package dev.affina.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchCommandTest {
  @Test
  void writesATidyTableAndSkipsWhatIsDone(@TempDir Path folder) throws IOException {
    Path closes = Files.createDirectory(folder.resolve("closes"));
    Run.of("demo --json --sample {}", closes.resolve("=cmd.csv"));
    Files.writeString(
        closes.resolve("<script>.csv"), "date,close\n2024-01-02,100\n2024-01-03,-5\n");
    Path out = folder.resolve("fits.csv");
    Path page = folder.resolve("fits.html");
    String words =
        "batch fit garch heston-nandi --distribution t --steps 10 --rate 0.03 --from 2015-01-01"
            + " --prices {} --out {} --report {}";
    Run first = Run.of(words, closes, out, page);
    assertThat(first.status()).isEqualTo(3);
    assertThat(first.err()).contains("2 outcomes failed", "line 3");
    String table = Files.readString(out);
    assertThat(table)
        .startsWith(
            "symbol,date,model,status,quantity,steps,level,value,standardError,message,digest\n")
        .contains(
            "\n'=cmd,,garch:distribution=t,converged,nu,",
            "\n'=cmd,,heston-nandi,converged,valueAtRisk,10,0.01,-0.0",
            "\n<script>,,heston-nandi,failed,,,,,,");
    assertThat(Files.readString(page)).contains("&lt;script&gt;").doesNotContain("<script");
    double alone =
        Run.of(
                "fit heston-nandi --rate 0.03 --from 2015-01-01 --json --prices {}",
                closes.resolve("=cmd.csv"))
            .json()
            .get("logLikelihood")
            .asDouble();
    assertThat(table).contains("logLikelihood,,," + alone);

    assertThat(Run.of(words, closes, out, page).err()).contains("Took 2 finished outcomes");
    assertThat(out).hasContent(table);

    Run.of("batch fit garch --prices {} --out {}", closes, closes.resolve("fits.csv"))
        .isRejected("outside");
    Run.of("batch fit garch --window 100 --prices {}", closes).isRejected("no use for a window");
    Run.of("batch calibrate heston --prices {}", closes).isRejected("--options");
    Run.of("batch fit garch --prices {}", closes.resolve("=cmd.csv")).isRejected("symbol");
  }
}
