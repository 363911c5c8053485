package io.flashline.steps;

import static java.util.stream.Collectors.joining;

import io.flashline.catalog.Part;
import io.flashline.content.Formatter;
import io.flashline.content.Partition;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.files.Names;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Footprint;
import io.flashline.run.Site;
import io.flashline.run.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Partitions the card, makes its file systems and loads their files. */
record FormatStep(
        @Default("mbr") Formatter.Table table,
        @Default("auto") Formatter.Layout layout,
        List<Partition> partitions,
        @Default("false") boolean test)
        implements Step {

    FormatStep {
        BadInput.unless(!partitions.isEmpty(), "format needs partitions, such as [{file-system: fat32}].");
        BadInput.unless(
                partitions.size() <= (table == Formatter.Table.MBR ? 4 : 128),
                "an MBR holds four partitions, and a GPT 128.");
        BadInput.unless(
                partitions.stream().limit(partitions.size() - 1).allMatch(partition -> partition.sizeMib() != null),
                "only the last partition may leave out size-mib.");
        new Formatter(table, layout, partitions);
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.replacing(CardContent.Kind.FILE_SYSTEMS, test);
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        formatter().requireTools();
    }

    @Override
    public void admit(Bench bench) {
        formatter().admit(bench);
    }

    @Override
    public void run(Bench bench) {
        try {
            formatter().format(bench);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bench.traveller()
                .note((table == Formatter.Table.NONE ? "No table," : table) + " with "
                        + partitions.stream()
                                .map(partition -> Names.of(partition.fileSystem()))
                                .collect(joining(", ")) + ", read back.");
    }

    private Formatter formatter() {
        return new Formatter(table, layout, partitions);
    }
}
