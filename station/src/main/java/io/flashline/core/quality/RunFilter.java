package io.flashline.core.quality;

import io.flashline.core.web.Query;
import io.flashline.core.web.WallClock;
import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.ui.Field;
import io.flashline.ui.Link;
import io.flashline.ui.RunsPage;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The form over a list of runs. It keeps what a link from a dashboard asked for, such as a slot or an hour. */
record RunFilter(Query query) {
    private static final List<String> NAMES = Stream.concat(
                    Stream.of("from", "to", "show"),
                    Stream.of(Dimension.values()).map(Names::of))
            .toList();

    List<RunsPage.Input> inputs() {
        return Stream.of(
                        input("from", "date"),
                        input("to", "date"),
                        choice("outcome", Stream.of(Outcome.values()).map(Outcome::name)),
                        choice("code", Stream.of(Cause.values()).map(Names::of).sorted()),
                        input("part", "text"),
                        input("order", "text"),
                        input("lot", "text"))
                .filter(input -> !isInstant(input.name(), input.value()))
                .toList();
    }

    List<Field> kept() {
        List<String> asked = inputs().stream().map(RunsPage.Input::name).toList();
        return given().filter(field -> !asked.contains(field.name())).toList();
    }

    List<Link> removals(WallClock clock) {
        return given().map(field -> new Link(
                        caption(field.name(), field.value(), clock),
                        query.without(field.name(), "page").at("/runs")))
                .toList();
    }

    /** A filter in words, with an instant as the plant reads it. */
    static String caption(String name, String value, WallClock clock) {
        return name + " " + (isInstant(name, value) ? clock.time(Instant.parse(value)) : value);
    }

    private Stream<Field> given() {
        return NAMES.stream().flatMap(name -> query.get(name).stream().map(value -> new Field(name, value)));
    }

    /** A date field cannot hold one. */
    private static boolean isInstant(String name, String value) {
        return name.matches("from|to") && value.contains("T");
    }

    private RunsPage.Input input(String name, String type) {
        return new RunsPage.Input(name, query.get(name).orElse(""), type, List.of());
    }

    private RunsPage.Input choice(String name, Stream<String> known) {
        return new RunsPage.Input(
                name,
                query.get(name).orElse(""),
                "",
                Stream.concat(known, query.get(name).stream()).distinct().toList());
    }
}
