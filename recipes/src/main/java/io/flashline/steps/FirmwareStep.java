package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.card.Firmware;
import io.flashline.catalog.Glob;
import io.flashline.catalog.Part;
import io.flashline.content.GoldenImage;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.files.Digests;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Recipe;
import io.flashline.run.Site;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import io.flashline.run.internal.PowerCut;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Updates a card's firmware. Only the new version in a fresh identity from the same card counts as success. */
record FirmwareStep(
        Path file,
        String sha256,
        List<String> from,
        String to,
        @Default("10min") Duration replugWithin) implements Step {
    private static final int MOST_BYTES = 64 << 20;
    private static final Duration RESTART = Duration.ofSeconds(30);

    FirmwareStep {
        GoldenImage.requireChecksum(sha256);
        BadInput.unless(!from.isEmpty(), "from must list the versions that may be updated, such as [\"1.*\"].");
    }

    static List<FirmwareStep> allIn(Recipe recipe) {
        return recipe.steps().stream()
                .map(Recipe.Entry::step)
                .filter(FirmwareStep.class::isInstance)
                .map(FirmwareStep.class::cast)
                .toList();
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_LOG;
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        image();
    }

    @Override
    public void admit(Bench bench) {
        // An earlier firmware step may change the version yet, so only the first can judge it now.
        if (allIn(bench.job().recipe()).indexOf(this) == 0) {
            needed(bench);
        }
        if (!version(bench).equals(to)) {
            sender(bench, image());
        }
    }

    @Override
    public void run(Bench bench) {
        String before = version(bench);
        if (!needed(bench)) {
            bench.traveller().note("The firmware is " + before + " already, and was left alone.");
            return;
        }
        byte[] image = image();
        Firmware firmware = sender(bench, image);
        bench.voidEarlierRecords();
        bench.traveller().earlierFirmware(before);
        try {
            firmware.download(image, bench.dial());
        } catch (DiskException e) {
            bench.confirmSameCard();
            throw e.kind() == DiskException.Kind.REJECTED
                    ? new Stop(Cause.FIRMWARE_FAILED, requireNonNull(e.getMessage()))
                    : e;
        }
        findAgain(bench, () -> {});
        if (version(bench).equals(before) && bench.job().gate().power().isPresent()) {
            new PowerCycleStep(1, PowerCut.USUAL_OFF, false, replugWithin).cycle(bench);
        } else if (version(bench).equals(before)) {
            Port.Insertion seated = bench.job().port().look().orElseThrow(DiskException::removed);
            findAgain(bench, () -> awaitReplug(bench, seated));
        }
        Stop.unless(
                version(bench).equals(to),
                Cause.FIRMWARE_FAILED,
                "After the update the firmware is " + version(bench) + ", not " + to + ".");
        bench.part().ifPresent(part -> new RevisionCheck(bench, part).requireRevision());
        bench.traveller()
                .note("The firmware went from " + before + " to " + to + ", with " + file.getFileName() + ", SHA-256 "
                        + sha256 + ".");
    }

    /** False for a card that is at this version, or at that of a later firmware step. */
    private boolean needed(Bench bench) {
        String version = version(bench);
        boolean done = allIn(bench.job().recipe()).stream()
                .dropWhile(step -> !step.equals(this))
                .anyMatch(step -> step.to.equals(version));
        Stop.unless(
                done || Glob.matchesAny(from, version),
                Cause.WRONG_FIRMWARE,
                "Firmware: expected " + String.join(" or ", from) + " or " + to + ", found " + version + ".");
        return !done;
    }

    private Firmware sender(Bench bench, byte[] image) {
        Firmware firmware = bench.card()
                .firmware()
                .orElseThrow(() ->
                        new Stop(Cause.BAD_IMAGE, "The recipe does not fit this card: it takes no firmware download."));
        Stop.ifAny(
                firmware.obstacle(image.length).map(why -> "The firmware cannot be sent: " + why + "."),
                Cause.NO_PASS_THROUGH);
        return firmware;
    }

    /** A card restarts with its new firmware, and may drop off its port or not answer for a moment. */
    private static void findAgain(Bench bench, Runnable first) {
        bench.handOver(first);
        if (!Pause.until(RESTART, () -> answers(bench))) {
            bench.findSameCard();
        }
    }

    private static boolean answers(Bench bench) {
        try {
            bench.findSameCard();
            return true;
        } catch (DiskException e) {
            if (e.isAnyOf(DiskException.Kind.REMOVED, DiskException.Kind.REFUSED)) {
                throw e;
            }
            return false;
        }
    }

    private void awaitReplug(Bench bench, Port.Insertion seated) {
        bench.dial().ask(RunPhrase.TAKE_OUT_AND_PUT_BACK);
        Port port = bench.job().port();
        boolean replugged = Pause.until(replugWithin, () -> {
            bench.dial().stopIfCancelled();
            return port.look().filter(now -> !now.equals(seated)).isPresent();
        });
        Stop.unless(
                replugged,
                Cause.NOT_REPLUGGED,
                "The card still ran its old firmware, and was not replugged within " + replugWithin.toSeconds()
                        + " s. If it cannot be replugged, switch the PC off and on, and run it again.");
        bench.dial().waiting(RunPhrase.STARTING_FIRMWARE, RESTART);
    }

    private static String version(Bench bench) {
        return bench.card().identity().firmware();
    }

    /** The bytes that are checked are the bytes that are sent. */
    private byte[] image() {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] image = in.readNBytes(MOST_BYTES + 1);
            BadInput.unless(image.length > 0 && image.length <= MOST_BYTES, file + " is empty, or larger than 64 MiB.");
            String found = HexFormat.of().formatHex(Digests.start("SHA-256").digest(image));
            BadInput.unless(found.equalsIgnoreCase(sha256), file + " has SHA-256 " + found + ", not the recipe's.");
            return image;
        } catch (IOException e) {
            throw new BadInput(BadInput.describe(e) + ".");
        }
    }
}
