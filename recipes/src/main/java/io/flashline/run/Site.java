package io.flashline.run;

import io.flashline.birth.StationKeys;
import io.flashline.catalog.Catalog;
import io.flashline.disk.Attachment;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.journal.DataFolder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a station brings to every run.
 *
 * @param password the one security password that the station ever sets
 * @param qualifiedAdapters USB ids of the bridges that are known to carry a whole security erase
 */
public record Site(
        String station,
        DataFolder data,
        Catalog catalog,
        String password,
        List<String> qualifiedAdapters,
        @Nullable PreformatTool preformat) {
    public static final String DEFAULT_PASSWORD = "flashline";

    /** The controller maker's program, as an argument list with {placeholders}. */
    public record PreformatTool(
            List<String> command, @Default("10min") Duration timeout) {
        public PreformatTool {
            BadInput.unless(
                    !command.isEmpty() && !command.get(0).contains("{"),
                    "command must be a list that begins with the program.");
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
}
