package io.flashline.erase;

import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Content;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import io.flashline.bulk.Stamped;
import io.flashline.bulk.Sweep;
import io.flashline.card.Protocol;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Part;
import io.flashline.disk.Attachment;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Run;
import java.util.HexFormat;
import java.util.List;

/** Writing over every sector from the host. It works on anything, and reaches no spare block. */
final class Overwrite {
    private static final String RANDOM = "random";

    private static final List<FormFactor> CARDS = List.of(FormFactor.COMPACTFLASH, FormFactor.SD, FormFactor.EMMC);

    private Overwrite() {}

    /** Returns what the card must now read as. */
    static Content erase(Bench bench, Plan plan) {
        List<String> passes = passes(bench, plan);
        Progress progress =
                bench.dial().moving(RunPhrase.OVERWRITING, bench.disk().bytes() * passes.size());
        Content content = null;
        for (String pass : passes) {
            content = pass.equals(RANDOM)
                    ? Stamped.fresh()
                    : Content.repeating(HexFormat.of().parseHex(pass));
            Sweep.write(bench.disk(), Extent.whole(bench.disk()), content, progress);
        }
        return requireNonNull(content);
    }

    static List<String> passes(Bench bench, Plan plan) {
        if (!plan.passes().isEmpty()) {
            return plan.passes();
        }
        return needsComplement(bench) ? List.of("ff", "00") : List.of("00");
    }

    static Run.Sanitization sanitization(Bench bench, Plan plan) {
        List<String> patterns = passes(bench, plan).stream()
                .filter(pass -> !pass.equals(RANDOM))
                .map(pass -> pass.repeat(16 / pass.length()))
                .toList();
        boolean complemented = patterns.stream()
                .anyMatch(pattern ->
                        patterns.contains(HexFormat.of().toHexDigits(~HexFormat.fromHexDigitsToLong(pattern))));
        return complemented || !needsComplement(bench) ? Run.Sanitization.CLEAR : Run.Sanitization.NONE;
    }

    /** On memory cards and USB media, Clear takes a pattern and its complement. */
    private static boolean needsComplement(Bench bench) {
        FormFactor form = bench.part().map(Part::formFactor).orElse(FormFactor.ANY);
        if (form == FormFactor.ANY) {
            Attachment.Bus bus = bench.disk().attachment().bus();
            return bench.traveller()
                    .unit()
                    .filter(card -> card.protocol() != Protocol.SCSI)
                    .map(card -> CARDS.stream().anyMatch(kind -> kind.fits(card)))
                    .orElse(bus == Attachment.Bus.USB || bus == Attachment.Bus.MMC);
        }
        return CARDS.contains(form) || form == FormFactor.EUSB || form.isPlain();
    }
}
