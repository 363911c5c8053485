package io.flashline.run;

import static java.util.Objects.requireNonNullElse;

import io.flashline.card.Protocol;
import io.flashline.catalog.Comparison;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Attachment;
import io.flashline.files.Upload;
import io.flashline.health.Health;
import io.flashline.health.HiddenArea;
import io.flashline.message.Message;
import io.flashline.pool.Pool;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One run, as the journal, the API, the MES and the hub all get it. Fields are only ever added.
 *
 * @param code the {@link Cause} in lower case with hyphens, or null for a pass
 * @param serial empty if the card was never identified
 * @param wrote whether anything on the card may have been changed
 * @param plots from a surface test or a burn-in
 * @param poolRows the rows of pools that the unit has, without their secret columns
 * @param breach the measurement that ended the run, with only the limit that it broke, if that was one of the recipe's
 * @param contents what a passed card holds, in the order that it was written, as the outgoing check found it
 * @param quirks the ids of those that applied
 * @param disagreements why the card was held, if its readings disagree
 * @param follows the runs of this unit that the station knew of. A run of an earlier release does not say
 * @param tried what a qualification found
 * @param marks what a reader should know although it did not stop the run
 * @param markSentences each of the marks, with the keys by which it is translated
 */
public record Run(
        int format,
        UUID id,
        Kind kind,
        Outcome outcome,
        @Nullable String code,
        String message,
        String advice,
        Cause.Bin bin,
        String serial,
        @Nullable String partNumber,
        @Nullable String lot,
        @Nullable String order,
        @Nullable String operator,
        String station,
        String slot,
        boolean simulated,
        boolean wrote,
        Instant startedAt,
        Instant finishedAt,
        RecipeVersion recipe,
        @Nullable Card card,
        Attachment fixture,
        List<StepResult> steps,
        @Nullable Erasure erase,
        @Nullable Health incoming,
        @Nullable Health baseline,
        @Nullable Birth birthRecord,
        List<String> marks,
        Map<String, byte[]> rawSectors,
        Software software,
        @Nullable Plots plots,
        @Nullable List<Pool.Given> poolRows,
        @Nullable Measurement breach,
        @Nullable List<CardContent> contents,
        @Nullable List<List<Message.Sentence>> markSentences,
        @Nullable List<String> quirks,
        @Nullable List<Disagreement> disagreements,
        @Nullable List<Tried> tried,
        @Nullable List<UUID> follows) {
    public static final int FORMAT = 1;

    /** As release 0.1.0 had it. */
    public Run(
            int format,
            UUID id,
            Kind kind,
            Outcome outcome,
            @Nullable String code,
            String message,
            String advice,
            Cause.Bin bin,
            String serial,
            @Nullable String partNumber,
            @Nullable String lot,
            @Nullable String order,
            @Nullable String operator,
            String station,
            String slot,
            boolean simulated,
            boolean wrote,
            Instant startedAt,
            Instant finishedAt,
            RecipeVersion recipe,
            @Nullable Card card,
            Attachment fixture,
            List<StepResult> steps,
            @Nullable Erasure erase,
            @Nullable Health incoming,
            @Nullable Health baseline,
            @Nullable Birth birthRecord,
            List<String> marks,
            Map<String, byte[]> rawSectors,
            Software software) {
        this(
                format,
                id,
                kind,
                outcome,
                code,
                message,
                advice,
                bin,
                serial,
                partNumber,
                lot,
                order,
                operator,
                station,
                slot,
                simulated,
                wrote,
                startedAt,
                finishedAt,
                recipe,
                card,
                fixture,
                steps,
                erase,
                incoming,
                baseline,
                birthRecord,
                marks,
                rawSectors,
                software,
                null,
                null,
                null);
    }

    /** As release 0.2.0 had it. */
    public Run(
            int format,
            UUID id,
            Kind kind,
            Outcome outcome,
            @Nullable String code,
            String message,
            String advice,
            Cause.Bin bin,
            String serial,
            @Nullable String partNumber,
            @Nullable String lot,
            @Nullable String order,
            @Nullable String operator,
            String station,
            String slot,
            boolean simulated,
            boolean wrote,
            Instant startedAt,
            Instant finishedAt,
            RecipeVersion recipe,
            @Nullable Card card,
            Attachment fixture,
            List<StepResult> steps,
            @Nullable Erasure erase,
            @Nullable Health incoming,
            @Nullable Health baseline,
            @Nullable Birth birthRecord,
            List<String> marks,
            Map<String, byte[]> rawSectors,
            Software software,
            @Nullable Plots plots,
            @Nullable List<Pool.Given> poolRows,
            @Nullable Measurement breach) {
        this(
                format,
                id,
                kind,
                outcome,
                code,
                message,
                advice,
                bin,
                serial,
                partNumber,
                lot,
                order,
                operator,
                station,
                slot,
                simulated,
                wrote,
                startedAt,
                finishedAt,
                recipe,
                card,
                fixture,
                steps,
                erase,
                incoming,
                baseline,
                birthRecord,
                marks,
                rawSectors,
                software,
                plots,
                poolRows,
                breach,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** Only provisioning counts towards yield. */
    public enum Kind {
        /** A recipe that writes to the card. */
        PROVISION,
        /** A recipe that leaves the card's data alone. */
        CHECK,
        /** The erase, surface and write commands, and the trial of a draft that writes. */
        TOOL
    }

    public record RecipeVersion(String name, String hash, String text) {}

    /**
     * The card as the run last saw it.
     *
     * @param earlierFirmware the version that it came with, if the run sent it another
     * @param revision which of its part's revisions it is, if the part has any
     * @param comparison expected and found, if it is not its part
     */
    public record Card(
            String model,
            String serial,
            String firmware,
            long sectors,
            int logicalSectorSize,
            @Nullable String worldWideName,
            @Nullable String maker,
            FormFactor formFactor,
            @Nullable HiddenArea hiddenArea,
            @Nullable Protocol protocol,
            @Nullable String earlierFirmware,
            @Nullable String revision,
            @Nullable Comparison comparison) {
        /** Release 0.1.0 knew only ATA, and did not say so. */
        public Card {
            protocol = requireNonNullElse(protocol, Protocol.ATA);
        }

        public Card(
                String model,
                String serial,
                String firmware,
                long sectors,
                int logicalSectorSize,
                @Nullable String worldWideName,
                @Nullable String maker,
                FormFactor formFactor,
                @Nullable HiddenArea hiddenArea) {
            this(
                    model,
                    serial,
                    firmware,
                    sectors,
                    logicalSectorSize,
                    worldWideName,
                    maker,
                    formFactor,
                    hiddenArea,
                    null,
                    null,
                    null,
                    null);
        }

        public static String capacity(long sectors, int sectorSize) {
            return String.format(Locale.ROOT, "%.2f GB (%d sectors)", sectors * sectorSize / 1e9, sectors);
        }
    }

    public record StepResult(
            String name,
            Outcome outcome,
            Instant startedAt,
            long millis,
            List<Measurement> measurements,
            List<String> notes) {}

    /**
     * An erase that was proven. Reading back covers only what the host can address, not spare blocks.
     *
     * @param reads what the erased card reads as
     */
    public record Erasure(
            String method,
            Sanitization sanitizationClass,
            List<String> passes,
            int markers,
            Verification verification,
            double percentRead,
            String reads) {}

    /** Modelled on NIST SP 800-88. NONE is an erase that is no sanitization. */
    public enum Sanitization {
        NONE,
        CLEAR,
        PURGE
    }

    /** Every erase is checked by markers. This says what else was read. */
    public enum Verification {
        MARKERS,
        SAMPLED,
        FULL
    }

    /** {@code log} is null where the card has no host log, and the station alone holds the record. */
    public record Birth(@Nullable Integer log, String key, byte[] sector) {}

    public record Software(String version, String kernel) {
        public static final Software THIS =
                new Software(Upload.builtIn("version").text().strip(), System.getProperty("os.version"));
    }

    /** Whether it made a good unit. A pass of a check or a tool does not. */
    public boolean provisioned() {
        return kind == Kind.PROVISION && outcome == Outcome.PASS;
    }
}
