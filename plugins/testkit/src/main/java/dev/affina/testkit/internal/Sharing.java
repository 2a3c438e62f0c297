package dev.affina.testkit.internal;

import static dev.affina.testkit.internal.Check.require;

import dev.affina.Model;
import dev.affina.chain.Panel;
import dev.affina.formats.ModelFiles;
import dev.affina.internal.Matrices;
import dev.affina.internal.Parallel;
import dev.affina.kernel.Kernel;
import dev.affina.model.Parameters;
import dev.affina.option.Valuation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks that a model stays the same in a file and among threads. */
final class Sharing {
  private static final int THREADS = 4;

  private Sharing() {}

  static void modelFile(Subject subject) {
    Model model = subject.truth;
    Model read;
    try {
      Path file = Files.createTempFile("model", ".json");
      try {
        ModelFiles.write(file, model);
        read = ModelFiles.read(subject.affina, file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    require(
        read.family().equals(model.family()),
        "It is written with the settings %s and read with %s; configured(settings()) must change"
            + " nothing.",
        model.family().settings(),
        read.family().settings());
    require(
        read.parameters().equals(model.parameters()) && read.state().equals(model.state()),
        "It is written as %s and read as %s.",
        model,
        read);
    require(
        Arrays.equals(results(subject, read), results(subject, model)),
        "It gives other results once read from its file; settings() must hold every choice that the"
            + " kernel depends on.");
  }

  static void threadSafety(Subject subject) {
    List<Parameters> points =
        IntStream.range(0, THREADS).mapToObj(k -> nudged(subject, 1e-6 * k)).toList();
    List<double[]> alone =
        points.stream().map(point -> subject.outputs(subject.provider.kernel(point))).toList();
    List<Kernel> kernels = points.stream().map(subject.provider::kernel).toList();
    require(
        Arrays.equals(subject.outputs(kernels.get(0)), alone.get(0)),
        "A kernel changes when a later one is made; keep values in local variables, not in"
            + " fields.");

    // Kernels are made many times over, since a race in so short a method is seldom hit.
    double[] state = subject.truth.state().toArray();
    Function<Kernel, List<Double>> glance =
        kernel -> List.of(kernel.variance(state), Matrices.sum(kernel.longRunState()));
    List<Boolean> same =
        Parallel.map(
            IntStream.range(0, THREADS).boxed().toList(),
            THREADS,
            k -> {
              List<Double> expected = glance.apply(kernels.get(k));
              return Stream.generate(() -> subject.provider.kernel(points.get(k)))
                      .limit(200)
                      .map(glance)
                      .allMatch(expected::equals)
                  && Arrays.equals(
                      subject.outputs(subject.provider.kernel(points.get(k))), alone.get(k))
                  && Arrays.equals(subject.outputs(kernels.get(0)), alone.get(0));
            });
    require(
        !same.contains(false),
        "Its results differ when %s threads use it at once; neither a provider nor a kernel may"
            + " write to a field or a shared array.",
        THREADS);
  }

  private static Parameters nudged(Subject subject, double fraction) {
    Parameters values = subject.truth.parameters();
    for (String name : values.names()) {
      values = subject.held.containsKey(name) ? values : subject.moved(values, name, fraction);
    }
    return values;
  }

  private static double[] results(Subject subject, Model model) {
    return subject.data() instanceof Panel panel
        ? model.price(panel.quotes()).stream().mapToDouble(Valuation::price).toArray()
        : model.filter(subject.data()).residuals();
  }
}
