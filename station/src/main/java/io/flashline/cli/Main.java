package io.flashline.cli;

import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The flashline command. */
@QuarkusMain
@Command(
        name = "flashline",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        description = "Provisions industrial flash: CFast, CompactFlash, eUSB, SATA, NVMe, SD, eMMC and plain USB.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:passed",
            "1:the unit failed, or the part or barcode is unknown",
            "2:refused or misused; nothing was written",
            "3:station error, or aborted"
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            HubCommand.class,
            PortsCommand.class,
            InspectCommand.class,
            CaptureCommand.class,
            PartCommand.class,
            LearnCommand.class,
            ProvisionCommand.class,
            QualifyCommand.class,
            ReplayCommand.class,
            EraseCommand.class,
            SurfaceCommand.class,
            WriteCommand.class,
            ReadCommand.class,
            CompareCommand.class,
            RecordCommand.class,
            ScanCommand.class,
            CheckCommand.class,
            DoctorCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            VerifyCommand.class,
            ArchiveCommand.class,
            HelperCommand.class,
            CommandLine.HelpCommand.class,
            AutoComplete.GenerateCompletion.class);

    private Main() {}

    /** With every command. The build makes the man pages from it. */
    public static CommandLine commands() {
        CommandLine commands = new CommandLine(new Main());
        COMMANDS.forEach(commands::addSubcommand);
        return commands;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"flashline " + Run.Software.THIS.version()};
        }
    }

    public static void main(String... args) throws ClassNotFoundException {
        int code = Exit.ERROR.code();
        // Java exits with 1 on whatever is not caught, and to a script that is a failed unit.
        try {
            // Telling of a fault and exiting need these, and there may be no memory to load them by then.
            Class.forName("java.lang.UnsatisfiedLinkError");
            Class.forName("java.lang.Shutdown");
            code = run(args);
        } finally {
            System.exit(code);
        }
    }

    /** The lab runs one command after another through this. */
    static int run(String... args) {
        Output output = new Output(List.of(args).contains("--json"));

        try {
            return execute(args, output);
        } catch (RuntimeException | Error e) {
            output.problem("Unexpected fault: " + e
                    + (e instanceof UnsatisfiedLinkError ? "\n" + NativeLibraries.ADVICE : ""));
            return Exit.ERROR.code();
        }
    }

    private static int execute(String[] args, Output output) {
        Locale.setDefault(Locale.ROOT);
        // Reading every command's options would take a tenth of a second.
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type != CommandLine.HelpCommand.class
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();

        NativeLibraries.chooseFolder();
        // Picocli would search every jar for Groovy.
        System.setProperty("picocli.disable.closures", "true");
        CommandLine commands = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(commands::addSubcommand);
        commands.setExpandAtFiles(false)
                .setExitCodeExceptionMapper(e -> Exit.ERROR.code())
                .setParameterExceptionHandler((e, given) -> {
                    output.problem(e.getMessage() + System.lineSeparator() + "See \""
                            + e.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
                    CommandLine.UnmatchedArgumentException.printSuggestions(
                            e, e.getCommandLine().getErr());
                    return Exit.REFUSED.code();
                })
                .setExecutionExceptionHandler(
                        (e, command, parsed) -> explain(e, output).code());
        if (args.length == 0) {
            commands.usage(System.err);
        }
        return args.length == 0 ? Exit.REFUSED.code() : commands.execute(args);
    }

    private static Exit explain(Exception e, Output output) {
        if (e instanceof BadInput || e instanceof Unknown) {
            output.problem(requireNonNull(e.getMessage()));
            return e instanceof Unknown ? Exit.FAILED : Exit.REFUSED;
        }
        Stop stop = Stop.of(
                e instanceof IOException io
                        ? new UncheckedIOException(io)
                        : e instanceof RuntimeException other ? other : new IllegalStateException(e));
        output.problem(stop.getMessage());
        return Exit.of(stop.why());
    }
}
