package org.jalsolve.front.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jalsolve.front.ampl.OptionReader;
import org.jalsolve.front.options.Domain;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.AtomicFile;
import org.jalsolve.front.report.Comparison;
import org.jalsolve.front.report.Measure;
import org.jalsolve.front.report.Trial;
import org.jalsolve.numerics.support.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves models with each Lagrangian in turn. */
@Command(
        name = "compare",
        customSynopsis = "jalsolve compare [flags] FILE_OR_FOLDER... [name=value ...]",
        description = "Solves .nl files with each Lagrangian in both methods, and shows the results side by side.%n",
        sortOptions = false)
final class Compare implements IntSupplier {
    private static final String DEFAULT_LIMIT = "60";

    @Option(
            names = "--lagrangians",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Run only these, such as primal-dual/cosh or nested/phr. A Lagrangian alone means the nested method, unless method is given.")
    List<String> chosen = new ArrayList<>();

    @Option(
            names = "--limit",
            paramLabel = "SECONDS",
            description = "Time for each run, as max_wall_time; default " + DEFAULT_LIMIT + ".")
    String limit = DEFAULT_LIMIT;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write every run to this CSV file.")
    @Nullable
    Path csv;

    @Option(names = "--profile", paramLabel = "FILE", description = "Draw a performance profile in this SVG file.")
    @Nullable
    Path profile;

    @Option(
            names = "--measure",
            paramLabel = "COST",
            description = "Rank by time (default), iterations or evaluations.")
    String measureName = "time";

    @Parameters(hidden = true)
    List<String> words = new ArrayList<>();

    private final Console console;

    Compare(Console console) {
        this.console = console;
    }

    /** Everything that the user wrote is checked before an old file is removed or the first run begins. */
    @Override
    public int getAsInt() {
        List<Variant> variants = Variant.named(chosen, options());
        Domain<Measure> measures = new Domain.Choice<>(Measure.values());
        Measure measure = measures.read(measureName)
                .orElseThrow(
                        () -> new InputException("--measure " + measureName + ": expected " + measures.describe()));
        List<Path> files = ModelFiles.find(
                words.stream().filter(word -> !ModelFiles.isAssignment(word)).toList());
        requireEnding("--csv", csv, ".csv");
        requireEnding("--profile", profile, ".svg");
        for (Path output : new Path[] {csv, profile}) {
            if (output != null) {
                AtomicFile.clear(output);
            }
        }
        Comparison comparison = compare(variants, files);
        comparison.summary(measure).forEach(console.out()::println);
        if (csv != null) {
            AtomicFile.write(csv, comparison::writeCsv);
        }
        if (profile != null) {
            AtomicFile.write(profile, out -> comparison.writeProfile(measure, out));
        }
        return comparison.hasResults() ? 0 : Main.FAILED;
    }

    private Options options() {
        List<String> assignments = new ArrayList<>(List.of("max_wall_time=" + limit));
        words.stream().filter(ModelFiles::isAssignment).forEach(assignments::add);
        OptionReader.Reading reading = OptionReader.read("", assignments);
        reading.notices().forEach(console.out()::println);
        reading.warnings().forEach(console.out()::println);
        return reading.options();
    }

    /** Otherwise {@code --csv *.nl} would remove the first model. */
    private static void requireEnding(String flag, @Nullable Path file, String ending) {
        Domain<String> names = new Domain.File(List.of(ending));
        if (file != null
                && (file.toString().isEmpty() || names.read(file.toString()).isEmpty())) {
            throw new InputException(flag + " " + file + ": expected " + names.describe());
        }
    }

    private Comparison compare(List<Variant> variants, List<Path> files) {
        Comparison comparison =
                new Comparison(variants.stream().map(Variant::algorithm).toList());
        ProgressBar progress = new ProgressBar(console, files.size() * variants.size());
        ComparisonRunner runner = new ComparisonRunner(variants, console.budget(), progress);
        for (Path file : files) {
            List<Trial> trials = runner.on(file);
            progress.erase();
            if (!trials.isEmpty()) {
                comparison.add(trials);
                Comparison.table(trials).forEach(console.out()::println);
                console.out().println();
                console.out().flush();
            }
            if (trials.size() < variants.size()) {
                console.err().println("jalsolve: interrupted at " + file + "; the finished runs are kept");
                break;
            }
        }
        return comparison;
    }
}
