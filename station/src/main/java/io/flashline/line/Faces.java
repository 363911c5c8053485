package io.flashline.line;

import io.flashline.catalog.Part;
import io.flashline.core.language.Language;
import io.flashline.core.language.Phrases;
import io.flashline.core.units.Deviation;
import io.flashline.core.units.Words;
import io.flashline.files.Names;
import io.flashline.message.Message;
import io.flashline.message.Phrase;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.ui.PagePhrases;
import io.flashline.ui.Tile;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a slot's tile says, in one language. */
final class Faces {
    /** These follow from the part or its slot. On a tile they would teach the operator to overlook the flag. */
    private static final Set<String> OF_EVERY_UNIT = Stream.of(
                    RunPhrase.MARK_WEAR,
                    RunPhrase.MARK_HEALTH,
                    RunPhrase.MARK_READER_HIDES,
                    RunPhrase.MARK_LABEL_SERIAL,
                    RunPhrase.MARK_RPMB,
                    RunPhrase.MARK_POWER_UNPROVEN,
                    RunPhrase.MARK_OLD_DATA)
            .map(Phrase::key)
            .collect(Collectors.toSet());

    private final Language language;
    private final PagePhrases say;

    Faces(Language language) {
        this.language = language;
        this.say = language.page();
    }

    Tile.Face of(Slot slot) {
        Slot.State state = slot.state();
        String serial = slot.card().map(Slot.Card::serial).orElse("");
        if (state instanceof Slot.Running running) {
            return progress(running, serial);
        }
        if (state instanceof Slot.Done done) {
            return verdict(done.run(), done.part());
        }
        if (slot.whyOut().isPresent()) {
            return Tile.Face.of(
                    Tile.Look.OUT,
                    say.outOfService(),
                    language.say(slot.whyOut().get()),
                    serial);
        }
        if (state instanceof Slot.Faulty faulty) {
            return Tile.Face.of(
                    Tile.Look.ERROR,
                    say.error(),
                    language.say(Message.plain(faulty.message()), PagePhrases::fault),
                    serial);
        }
        if (state instanceof Slot.Empty empty) {
            Run last = empty.last();
            // A card that was pulled in mid-run is gone before its verdict could be read.
            return last != null && last.outcome() == Outcome.ABORTED
                    ? verdict(last, null)
                    : Tile.Face.of(
                            Tile.Look.EMPTY,
                            say.empty(),
                            last == null ? "" : say.lastCard(bin(last)),
                            last == null ? "" : last.serial());
        }
        return Tile.Face.of(
                Tile.Look.READY, say.scan(), slot.card().map(Slot.Card::model).orElse(""), serial);
    }

    private Tile.Face progress(Slot.Running running, String serial) {
        Dial.Reading now = running.dial().read();
        return new Tile.Face(
                now.needsOperator() ? Tile.Look.READY : Tile.Look.RUNNING,
                now.needsOperator() ? say.replug() : language.say(Phrases.step(now.step())),
                label(running.job().part()),
                "",
                now.describe(language.say(running.dial().activity()), say::timeLeft),
                say.stepOf(now.stepNumber(), now.steps()),
                serial,
                (int) Math.max(0, 100 * (now.stepNumber() - 1 + now.fraction()) / now.steps()),
                "",
                List.of());
    }

    private Tile.Face verdict(Run run, @Nullable Part part) {
        return new Tile.Face(
                look(run),
                word(run),
                label(part),
                Deviation.of(run, part)
                        .map(finding -> Words.of(finding, language))
                        .orElse(""),
                language.say(advice(run), PagePhrases::fault),
                bin(run),
                run.serial(),
                null,
                run.id().toString(),
                marks(run)
                        .filter(mark ->
                                !OF_EVERY_UNIT.contains(mark.sentences().get(0).key()))
                        .map(mark -> language.say(mark, PagePhrases::remark))
                        .toList());
    }

    private static Tile.Look look(Run run) {
        if (isCheck(run)) {
            return Tile.Look.CHECKED;
        }
        return switch (run.bin()) {
            case PASS -> Tile.Look.PASS;
            case REJECT -> Tile.Look.FAIL;
            case HOLD -> Tile.Look.HOLD;
            case RETEST -> Tile.Look.ERROR;
        };
    }

    private static Message advice(Run run) {
        Cause cause = run.code() == null ? null : Names.parse(Cause.class, run.code());
        return cause == null ? RunPhrase.PASSED : cause == Cause.REFUSED ? Message.plain(run.message()) : cause;
    }

    private static Stream<Message> marks(Run run) {
        return run.markSentences() == null
                ? run.marks().stream().map(Phrases::stored)
                : run.markSentences().stream().map(Message::of);
    }

    private String word(Run run) {
        return switch (run.outcome()) {
            case PASS -> isCheck(run) ? say.checked() : say.pass();
            case FAIL -> say.fail();
            case ERROR -> run.bin() == Cause.Bin.HOLD ? say.held() : say.error();
            case ABORTED -> say.aborted();
        };
    }

    private String bin(Run run) {
        if (isCheck(run)) {
            return say.notProvisioned();
        }
        return switch (run.bin()) {
            case PASS -> say.passBin();
            case REJECT -> say.rejectBin();
            case HOLD -> say.holdBin();
            case RETEST -> say.retestBin();
        };
    }

    private String label(@Nullable Part part) {
        return part == null ? "" : language.amount(Words.size(Deviation.labelBytes(part))) + " · " + part.partNumber();
    }

    /** A card that was only looked at must not end up among the provisioned ones. */
    private static boolean isCheck(Run run) {
        return run.outcome() == Outcome.PASS && run.kind() != Run.Kind.PROVISION;
    }
}
