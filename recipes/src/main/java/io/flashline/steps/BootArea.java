package io.flashline.steps;

import io.flashline.bulk.Extent;
import io.flashline.card.EmmcSetup;
import io.flashline.content.internal.RawBytes;
import io.flashline.disk.Blocks;
import io.flashline.files.Names;
import io.flashline.message.internal.CardPhrase;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One of an eMMC's two boot areas. */
enum BootArea {
    BOOT0,
    BOOT1;

    /** Throws unless this card has one that can take so many bytes. Returns its size. */
    long admit(Bench bench, long bytes) {
        EmmcSetup setup = setupOf(bench);
        Stop.unless(
                setup.bootAreaBytes() >= Math.max(1, bytes),
                Cause.BAD_IMAGE,
                "The recipe needs " + bytes + " bytes of " + Names.of(this) + ", which has " + setup.bootAreaBytes()
                        + ".");
        Stop.unless(!setup.bootAreasProtected(), Cause.WRITE_PROTECTED, "The eMMC's boot areas are write-protected.");
        bench.unreplayed("opening " + Names.of(this), () -> bench.disk().inBootArea(ordinal(), Blocks::bytes));
        return setup.bootAreaBytes();
    }

    /** Zeros follow them, to the area's end. */
    void replace(Bench bench, byte[] bytes, String what) {
        write(
                bench,
                new RawBytes(0, Arrays.copyOf(bytes, (int) admit(bench, bytes.length))),
                new RawBytes(0, bytes),
                what);
    }

    /** From now on the run promises {@code kept}. */
    void write(Bench bench, RawBytes all, RawBytes kept, String what) {
        // The areas are claimed as if they lay far behind any card's end.
        Extent place = new Extent(((ordinal() + 1L) << 60) + kept.offset(), kept.bytes().length);
        if (place.length() > 0) {
            Stop.ifAny(
                    bench.promises()
                            .claim(place, what)
                            .map(earlier -> "The recipe would write " + what + " over " + earlier + "."),
                    Cause.BAD_IMAGE);
        }
        bench.unreplayed(
                "writing " + Names.of(this),
                () -> bench.disk().inBootArea(ordinal(), area -> all.write(area, bench.dial())));
        bench.traveller().unmark(CardPhrase.MARK_BOOT_AREAS);
        bench.traveller().mark(RunPhrase.MARK_RPMB);
        bench.traveller().note(Names.of(this) + ", read back: " + what + ".");
        bench.promises()
                .add(
                        new CardContent(CardContent.Kind.BOOT_AREA, Names.of(this), null, null, List.of(what), null),
                        () -> Optional.of(Names.of(this) + " no longer holds " + what + ".")
                                .filter(lost ->
                                        kept.bytes().length > 0 && !bench.disk().inBootArea(ordinal(), kept::isOn)));
    }

    static EmmcSetup setupOf(Bench bench) {
        return bench.card()
                .emmcSetup()
                .orElseThrow(() -> new Stop(Cause.NO_PASS_THROUGH, "This recipe is for an eMMC on a native host."));
    }
}
