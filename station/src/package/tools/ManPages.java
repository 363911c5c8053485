import static java.util.stream.Collectors.joining;

import io.flashline.cli.Main;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The build runs this: it writes a man page for each command into a folder, from the commands themselves. */
public final class ManPages {
    private ManPages() {}

    public static void main(String... arguments) throws IOException {
        CommandLine flashline = Main.commands();
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        write(flashline.getCommandSpec(), folder);
        for (CommandLine command : flashline.getSubcommands().values()) {
            write(command.getCommandSpec(), folder);
        }
    }

    private static void write(CommandSpec command, Path folder) throws IOException {
        String name = command.qualifiedName("-");
        String synopsis =
                command.commandLine().getHelp().detailedSynopsis(0, null, false).replaceAll("\\s+", " ");
        String page = ".TH " + name.toUpperCase(Locale.ROOT) + " 1 \"\" \"Flashline " + Run.Software.THIS.version()
                + "\"\n"
                + ".SH NAME\n" + text(name) + " \\- " + text(description(command)) + "\n"
                + ".SH SYNOPSIS\n" + text(synopsis) + "\n"
                + section(
                        "COMMANDS",
                        command.subcommands().values().stream()
                                .map(each -> Map.entry(
                                        each.getCommandSpec().qualifiedName("-") + "(1)",
                                        description(each.getCommandSpec()))))
                + section(
                        "OPTIONS",
                        command.args().stream()
                                .filter(argument -> !argument.hidden())
                                .map(argument -> Map.entry(label(argument), String.join(" ", argument.description()))))
                + section("EXIT STATUS", command.root().usageMessage().exitCodeList().entrySet().stream())
                + ".SH SEE ALSO\n" + text("The manual, in /usr/lib/flashline/docs or in the tarball's docs folder.")
                + "\n";
        Files.writeString(folder.resolve(name + ".1"), page);
    }

    private static String description(CommandSpec command) {
        return String.join(" ", command.usageMessage().description()).replace("%n", " ");
    }

    private static String label(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
                : argument.paramLabel();
    }

    private static String section(String title, Stream<Map.Entry<String, String>> items) {
        String body = items.map(item -> ".TP\n.B " + text(item.getKey()) + "\n" + text(item.getValue()) + "\n")
                .collect(joining());
        return body.isEmpty() ? "" : ".SH " + title + "\n" + body;
    }

    private static String text(String plain) {
        return plain.strip()
                .replace("\\", "\\e")
                .replace("-", "\\-")
                .replace("\"", "\\(dq")
                .replaceFirst("^[.']", "\\\\&$0");
    }
}
