package io.flashline.health;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.flashline.ata.Identify;
import io.flashline.ata.Security;
import io.flashline.card.Protocol;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Attachment;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.ScsiPort;
import io.flashline.drivers.Drivers;
import io.flashline.sat.AtaDriver;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that can be learned of a card without changing it. Whatever is wrong with its pages is in {@code problems}.
 * The checksum, the security state and the vendor words are ATA's, and are absent on any other card.
 * {@code notes} say which readings are unknown, and why.
 */
public record Inspection(
        String model,
        String serial,
        String firmware,
        long sectors,
        int logicalSectorSize,
        Identify.Checksum checksum,
        @Nullable String worldWideName,
        @Nullable String family,
        List<String> capabilities,
        Security security,
        @Nullable HiddenArea hiddenArea,
        Identify.@Nullable VendorWords vendorWords,
        SmartState smart,
        Health.Status health,
        Health.@Nullable Source healthJudgedFrom,
        List<Health.Attribute> attributes,
        List<Measurement> readings,
        CardLogs logs,
        List<String> problems,
        @JsonIgnore Dump dump,
        Protocol protocol,
        Map<String, String> details,
        List<String> notes) {
    public enum SmartState {
        ON,
        OFF,
        UNSUPPORTED,
        NOT_READ
    }

    public Inspection(
            String model,
            String serial,
            String firmware,
            long sectors,
            int logicalSectorSize,
            Identify.Checksum checksum,
            @Nullable String worldWideName,
            @Nullable String family,
            List<String> capabilities,
            Security security,
            @Nullable HiddenArea hiddenArea,
            Identify.@Nullable VendorWords vendorWords,
            SmartState smart,
            Health.Status health,
            Health.@Nullable Source healthJudgedFrom,
            List<Health.Attribute> attributes,
            List<Measurement> readings,
            CardLogs logs,
            List<String> problems,
            Dump dump) {
        this(
                model,
                serial,
                firmware,
                sectors,
                logicalSectorSize,
                checksum,
                worldWideName,
                family,
                capabilities,
                security,
                hiddenArea,
                vendorWords,
                smart,
                health,
                healthJudgedFrom,
                attributes,
                readings,
                logs,
                problems,
                dump,
                Protocol.ATA,
                Map.of(),
                List.of());
    }

    public static DiskException noPassThrough() {
        return new DiskException(
                DiskException.Kind.NO_PASS_THROUGH,
                "This device or its adapter has no ATA pass-through, so the card cannot be identified. Only surface, write and erase by overwrite work on it.");
    }

    public static Inspection ofDisk(Disk disk, Catalog catalog) {
        return Inspector.ofCard(context -> Drivers.find(disk, context), catalog);
    }

    public static Inspection of(Dump dump, Catalog catalog) {
        return Inspector.ofCapture(dump, catalog);
    }

    /** @deprecated ATA only. Use {@link #ofDisk}. */
    @Deprecated
    public static Inspection of(ScsiPort port, Catalog catalog) {
        return Inspector.ofCard(context -> AtaDriver.find(port, Attachment.Bus.OTHER, context), catalog);
    }
}
