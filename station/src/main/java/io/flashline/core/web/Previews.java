package io.flashline.core.web;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.BadInput;
import io.flashline.files.Choices;
import io.flashline.files.Names;
import io.flashline.files.Reading;
import io.flashline.files.TableImport;
import io.flashline.ui.Grid;
import io.flashline.ui.Preview;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The preview of a table: how it was read, what can be chosen, and either its rows or why there are none. */
public final class Previews {
    /** Held while a file is read and imported, so that the heap need hold only one. */
    public static final Object ONE_AT_A_TIME = new Object();

    public interface Attempt {
        Response run() throws IOException;
    }

    private final TableImport table;
    private final Choices chosen;

    public Previews(TableImport table) {
        this.table = table;
        this.chosen = table.chosen();
    }

    /** A refusal comes with the choices, since one of them may mend it. */
    public Response orRefusal(Attempt attempt) throws IOException {
        try {
            return attempt.run();
        } catch (BadInput e) {
            return Pages.refusal(preview(0, new Grid(List.of(), List.of(), ""), e.getMessage()));
        }
    }

    public Response of(int count, Grid grid) {
        return Response.ok(preview(count, grid, null)).build();
    }

    private Preview preview(int count, Grid grid, @Nullable String problem) {
        Reading reading = table.reading();
        return new Preview(
                count,
                grid,
                problem == null ? null : problem.replaceAll("(?m) Choose with --.*$", " Choose below."),
                reading.notes(),
                reading.options().stream().map(this::option).toList(),
                reading.columns().stream().map(this::column).toList());
    }

    private Preview.Choice option(Reading.Option option) {
        String picked = requireNonNullElse(
                switch (option.name()) {
                    case "encoding" -> chosen.encoding();
                    case "sheet" -> chosen.sheet();
                    case "date-order" ->
                        Optional.ofNullable(chosen.dateOrder()).map(Names::of).orElse(null);
                    default ->
                        Optional.ofNullable(chosen.decimalMark()).map(Names::of).orElse(null);
                },
                "");
        List<Preview.Answer> answers = new ArrayList<>();
        answers.add(automatic(!picked.isEmpty(), option.used().isEmpty() ? "Choose…" : option.used()));
        option.answers().forEach((value, text) -> answers.add(new Preview.Answer(value, text, value.equals(picked))));
        return new Preview.Choice(
                option.name(),
                option.name().replace('-', ' '),
                "",
                !option.used().isEmpty(),
                answers);
    }

    private Preview.Choice column(Reading.Column column) {
        String picked = chosen.columns().getOrDefault(column.heading(), "");
        List<Preview.Answer> answers = new ArrayList<>();
        answers.add(automatic(!picked.isEmpty(), requireNonNullElse(column.field(), "not used")));
        Stream.concat(Stream.of(Choices.UNUSED), table.known().fields().stream())
                .filter(field -> !picked.isEmpty() || !field.equals(requireNonNullElse(column.field(), Choices.UNUSED)))
                .forEach(field -> answers.add(new Preview.Answer(
                        field + "=" + column.heading(),
                        field.equals(Choices.UNUSED) ? "not used" : field,
                        field.equals(picked))));
        return new Preview.Choice("column", column.heading(), column.sample(), column.field() != null, answers);
    }

    // It posts nothing, so that a guess is still named as one after something else has been chosen.
    private static Preview.Answer automatic(boolean overridden, String found) {
        return new Preview.Answer("", overridden ? "leave it to the station" : found, !overridden);
    }
}
