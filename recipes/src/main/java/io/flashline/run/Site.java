package io.flashline.run;

import io.flashline.birth.StationKeys;
import io.flashline.catalog.Catalog;
import io.flashline.disk.Attachment;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.journal.DataFolder;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a station brings to every run.
 *
 * @param password the one security password that the station ever sets
 * @param programs the site's own, by the names that recipes call them
 * @param qualifiedAdapters USB ids of the bridges that are known to carry a whole security erase
 */
public record Site(
        String station,
        DataFolder data,
        Catalog catalog,
        String password,
        List<String> qualifiedAdapters,
        @Nullable PreformatTool preformat,
        Map<String, Command> programs,
        ZoneId zone) {
    public static final String DEFAULT_PASSWORD = "flashline";

    public Site(
            String station,
            DataFolder data,
            Catalog catalog,
            String password,
            List<String> qualifiedAdapters,
            @Nullable PreformatTool preformat) {
        this(station, data, catalog, password, qualifiedAdapters, preformat, Map.of(), ZoneId.systemDefault());
    }

    /** A program of the site's, as an argument list with {placeholders}. */
    public record Command(
            List<String> command, @Default("10min") Duration timeout) {
        public Command {
            requireProgram(command);
        }
    }

    /** The controller maker's program, as an argument list with {placeholders}. */
    public record PreformatTool(
            List<String> command, @Default("10min") Duration timeout) {
        public PreformatTool {
            requireProgram(command);
        }
    }

    /** Some USB bridges pass the password, lose the erase, and then hide the locked card. */
    public Optional<String> unqualifiedAdapter(Attachment fixture) {
        return Optional.ofNullable(fixture.adapter())
                .filter(adapter -> qualifiedAdapters.stream().noneMatch(adapter::equalsIgnoreCase));
    }

    public StationKeys keys() {
        return new StationKeys(data);
    }

    private static void requireProgram(List<String> command) {
        BadInput.unless(
                !command.isEmpty() && !command.get(0).contains("{"),
                "command must be a list that begins with the program.");
    }
}
