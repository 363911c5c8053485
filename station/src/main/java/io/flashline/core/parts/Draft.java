package io.flashline.core.parts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recipe that is being edited. One with a {@code problem} can be neither tried nor released.
 *
 * @param line where the problem is, from 1
 * @param difference the lines that it lacks or adds against what runs under its name now
 * @param remarks what its author should know, although it can run
 */
public record Draft(
        String name,
        String text,
        String hash,
        @Nullable String problem,
        @Nullable Integer line,
        List<String> difference,
        @Nullable List<String> remarks) {}
