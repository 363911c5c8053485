package io.flashline.content.internal;

import static java.util.Objects.requireNonNull;

import io.flashline.content.Tool;
import io.flashline.disk.DiskException;
import io.flashline.disk.internal.HelperLink;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts a program that the configuration names. In the packaged service a helper does, so that the program has its capability. */
public final class SiteProgram {
    private SiteProgram() {}

    public static Tool.Result run(List<String> command, String input, Duration timeout, Path scratch)
            throws IOException {
        Optional<HelperLink> helper = HelperLink.to(HelperLink.Helper.PROGRAMS);
        if (helper.isEmpty()) {
            return Tool.run(command, input, timeout, scratch);
        }
        try (HelperLink link = helper.get()) {
            List<String> answer = link.ask(
                    HelperLink.Verb.RUN,
                    Stream.concat(Stream.of(input), command.stream()).toList());
            return new Tool.Result(Integer.parseInt(answer.get(0)), Boolean.parseBoolean(answer.get(1)), answer.get(2));
        } catch (DiskException refused) {
            throw new BadInput(requireNonNull(refused.getMessage()));
        }
    }
}
