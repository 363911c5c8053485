package io.flashline.cli;

import io.flashline.core.setup.Setup;
import io.flashline.doctor.Doctor;
import io.flashline.doctor.Finding;
import io.flashline.doctor.SupportReport;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.recipe.Recipes;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "doctor", description = "Checks this machine and its configuration, and says how to fix what it finds.")
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Option(
            names = "--qualify",
            paramLabel = "DEVICE",
            description = "Try a security erase through a USB adapter. The card in it may be left locked.")
    private @Nullable Path sacrifice;

    @Option(
            names = "--report",
            arity = "0..1",
            fallbackValue = "flashline-report.zip",
            paramLabel = "FILE",
            description = "Also save one zip file for support, with no secret in it. Default: flashline-report.zip.")
    private @Nullable Path report;

    @Option(names = "--yes", description = "Agree that the data on DEVICE is destroyed.")
    private boolean yes;

    @Override
    public Integer call() throws IOException {
        if (sacrifice != null) {
            BadInput.unless(report == null, "Give either --qualify or --report.");
            return qualify(where.setup().site(), sacrifice).code();
        }
        Setup setup;
        try {
            setup = where.setup();
        } catch (BadInput refusal) {
            if (report != null) {
                save(SupportReport.ofRefused(refusal), report);
            }
            throw refusal;
        }
        List<Finding> findings = new Doctor(setup).examine();
        if (report != null) {
            save(SupportReport.of(setup, findings), report);
        }
        Columns lines = new Columns();
        findings.forEach(finding -> {
            lines.add(Names.of(finding.level()), finding.topic(), finding.found());
            if (finding.level() != Finding.Level.OK) {
                lines.add("", "", "Fix: " + finding.fix());
            }
        });
        output.print(Map.of("findings", findings), lines::toString);
        return (findings.stream().anyMatch(finding -> finding.level() == Finding.Level.PROBLEM)
                        ? Exit.ERROR
                        : Exit.PASSED)
                .code();
    }

    private static void save(SupportReport content, Path file) throws IOException {
        content.save(file);
        System.err.println("Saved " + file + ".");
    }

    private Exit qualify(Site site, Path node) throws IOException {
        Device card = Device.at(node);
        BadInput.unless(
                yes,
                "This destroys the data on " + node
                        + ", and a bad adapter leaves the card locked. Add --yes to go on.");
        String adapter = card.look(disk -> Optional.ofNullable(disk.attachment().adapter()))
                .orElseThrow(() -> new BadInput(node + " is not on a USB adapter. Only those need qualifying."));
        Site trusting = new Site(site.station(), site.data(), site.catalog(), site.password(), List.of(adapter), null);
        Recipe erase = Recipes.of(site).tool("qualify", "erase", Map.of("methods", List.of("security")));
        Exit exit = Terminal.run(
                trusting, card.job(erase, null, Terminal.ticket(null, null), Job.Gate.OPEN), null, output, Exit::of);
        System.err.println(
                exit == Exit.PASSED
                        ? "The adapter carried a whole security erase. Add to station.yaml:\nqualified-adapters: [\""
                                + adapter + "\"]"
                        : "The adapter " + adapter
                                + " is not qualified. If the card is locked now, a run on a SATA port opens it.");
        return exit;
    }
}
