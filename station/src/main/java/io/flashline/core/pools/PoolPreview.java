package io.flashline.core.pools;

import io.flashline.files.Names;
import io.flashline.files.OpenTable;
import io.flashline.pool.Pool;
import io.flashline.pool.PoolTable;
import io.flashline.pool.Pools;
import io.flashline.ui.Listing;
import io.flashline.ui.Preview;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The preview of a pool's table. A new column stays secret, and so out of the preview, until someone says otherwise. */
final class PoolPreview {
    static final int SAMPLE_ROWS = 10;

    enum Mark {
        SECRET(true, false),
        SHOWN(false, false),
        SECRET_SHARED(true, true),
        SHOWN_SHARED(false, true);

        private final boolean secret;
        private final boolean mayRepeat;

        Mark(boolean secret, boolean mayRepeat) {
            this.secret = secret;
            this.mayRepeat = mayRepeat;
        }

        static Mark of(Pool.Column column) {
            return column.secret()
                    ? column.mayRepeat() ? SECRET_SHARED : SECRET
                    : column.mayRepeat() ? SHOWN_SHARED : SHOWN;
        }

        String text() {
            return (secret ? "secret" : "shown") + (mayRepeat ? ", and may repeat" : "");
        }

        private String posted(String column) {
            return Names.of(this) + "=" + column;
        }
    }

    private final PoolTable table;
    private final PoolTable.@Nullable Unlike unlike;

    /** {@code posted} is what the preview's lists sent. */
    PoolPreview(Pools pools, String name, OpenTable file, List<String> posted) {
        Function<String, Mark> markOf = column -> Stream.of(Mark.values())
                .filter(mark -> posted.contains(mark.posted(column)))
                .findFirst()
                .orElse(Mark.SECRET);
        unlike = Stream.of(PoolTable.Unlike.values())
                .filter(answer -> posted.contains(Names.of(answer)))
                .findFirst()
                .orElse(null);
        table = new PoolTable(
                pools,
                name,
                file,
                new PoolTable.Marks(
                        posted.stream().noneMatch(each -> each.contains("="))
                                ? null
                                : file.columns().stream()
                                        .filter(column -> markOf.apply(column).secret)
                                        .toList(),
                        file.columns().stream()
                                .filter(column -> markOf.apply(column).mayRepeat)
                                .toList(),
                        unlike));
    }

    PoolTable table() {
        return table;
    }

    Preview of(@Nullable String problem) {
        Listing<Map<String, String>> listing = new Listing<>();
        table.columns()
                .forEach(column -> listing.column(column.name(), row -> row.getOrDefault(column.name(), "••••••")));
        return new Preview(
                table.size(),
                listing.grid(table.sample(SAMPLE_ROWS), ""),
                problem,
                table.notes(),
                Stream.concat(
                                table.columns().stream()
                                        .filter(column -> !table.isSettled())
                                        .map(PoolPreview::choice),
                                Stream.of(onUnlikeRows()).filter(choice -> table.hasUnlikeRows()))
                        .toList(),
                List.of());
    }

    private Preview.Choice onUnlikeRows() {
        return new Preview.Choice(
                "mark",
                "Unlike rows",
                "",
                unlike != null,
                List.of(
                        new Preview.Answer("", "choose", unlike == null),
                        new Preview.Answer("leave-out", "leave them out", unlike == PoolTable.Unlike.LEAVE_OUT),
                        new Preview.Answer("keep", "they are values", unlike == PoolTable.Unlike.KEEP)));
    }

    private static Preview.Choice choice(Pool.Column column) {
        return new Preview.Choice(
                "mark",
                column.name(),
                "",
                true,
                Stream.of(Mark.values())
                        .map(mark ->
                                new Preview.Answer(mark.posted(column.name()), mark.text(), mark == Mark.of(column)))
                        .toList());
    }
}
