package io.flashline.sat;

import static java.util.Objects.requireNonNull;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.ata.Microcode;
import io.flashline.ata.Registers;
import io.flashline.ata.Sanitize;
import io.flashline.ata.Security;
import io.flashline.ata.Smart;
import io.flashline.ata.SmartData;
import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Erase;
import io.flashline.card.Eraser;
import io.flashline.card.Firmware;
import io.flashline.card.Geometry;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Lock;
import io.flashline.card.Meter;
import io.flashline.card.Quirk;
import io.flashline.card.RecordArea;
import io.flashline.card.SelfTest;
import io.flashline.disk.Attachment;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.message.internal.CardPhrase;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;

/** A card that answers ATA commands. */
public final class AtaCard implements Card {
    /** What Ultra DMA modes 0 to 6 carry after their overhead, in MB/s. */
    private static final List<Integer> ULTRA_DMA = List.of(13, 20, 27, 35, 53, 80, 106);

    private static final int DIAGNOSTIC_PASSED = 0x01;
    private static final int DIAGNOSTIC_CODE = 0x7F;

    private final AtaLink link;
    private final Attachment.Bus bus;
    private final Context context;
    private final Identify found;
    private final Set<Quirk> quirks;
    private final WriteCache cache;

    AtaCard(AtaLink link, Attachment.Bus bus, Context context) {
        this.link = link;
        this.bus = bus;
        this.context = context;
        found = link.identify();
        quirks = context.quirksOf(AtaPages.identity(found, Set.of()));
        cache = new WriteCache(link, found.promisesFlush(), context);
    }

    public AtaLink commands() {
        return link;
    }

    @Override
    public Identity identity() {
        return AtaPages.identity(found, quirks);
    }

    @Override
    public Identity identify() {
        return AtaPages.identity(link.identify(), quirks);
    }

    @Override
    public Optional<HealthData> health(Depth depth) {
        Map<String, byte[]> pages = new LinkedHashMap<>();
        SmartReader reader = new SmartReader(link, pages, context);
        if (!readSmart(reader)) {
            return Optional.empty();
        }
        if (depth == Depth.LOGS) {
            reader.readLogs(found, quirks);
        } else if (depth == Depth.STATUS && found.keepsErrorLog()) {
            reader.readErrorLog();
        }
        return AtaPages.health(pages, depth == Depth.ATTRIBUTES ? Optional.empty() : reader.askStatus());
    }

    @Override
    public Optional<Eraser> eraser(Erase method) {
        Security security = found.security();
        return switch (method) {
            case SANITIZE_BLOCK -> sanitize(Sanitize.BLOCK);
            case SANITIZE_CRYPTO -> sanitize(Sanitize.CRYPTO);
            case SANITIZE_OVERWRITE -> sanitize(Sanitize.OVERWRITE);
            case SECURITY -> when(security.supported(), new SecurityErase(this, found, false, context));
            case SECURITY_ENHANCED -> when(security.enhancedErase(), new SecurityErase(this, found, true, context));
            case TRIM -> when(found.trim(), new RangeErase(link, found, true));
            case CFA_ERASE -> when(found.cfa() || quirks.contains(Quirk.CFA_ERASE), new RangeErase(link, found, false));
            // On any other family, C3h may mean anything.
            case ERASE_ALL_BLOCKS -> when(quirks.contains(Quirk.ERASE_ALL_BLOCKS), this::eraseAllBlocks);
            default -> Optional.empty();
        };
    }

    @Override
    public void requireIdle() {
        SanitizeErase.requireIdle(link, found);
    }

    @Override
    public void flushCache() {
        cache.flush();
    }

    @Override
    public boolean prepareForPowerOff() {
        return AtaLink.ifSupported(() -> {
                    link.perform(AtaCommand.standbyImmediate());
                    return Optional.of(true);
                })
                .isPresent();
    }

    @Override
    public boolean findsUnreadable(long offset, long length) {
        long end = (offset + length) / found.logicalSectorSize();
        try {
            for (long lba = offset / found.logicalSectorSize(); lba < end; lba += AtaCommand.VERIFY_MAX_SECTORS) {
                link.perform(AtaCommand.readVerify(lba, (int) Math.min(AtaCommand.VERIFY_MAX_SECTORS, end - lba)));
            }
            return false;
        } catch (DiskException e) {
            return e.kind() == Kind.MEDIA;
        }
    }

    @Override
    public boolean removable() {
        return quirks.contains(Quirk.OWN_USB_BRIDGE) ? link.removableOverUsb() : found.removable();
    }

    @Override
    public Optional<Link> link() {
        if (!found.sata() && !quirks.contains(Quirk.OWN_USB_BRIDGE)) {
            return Optional.of(found.ultraDmaMode().stream()
                    .mapToObj(mode -> new Link("Ultra DMA mode " + mode, ULTRA_DMA.get(mode)))
                    .findFirst()
                    .orElse(new Link("ATA without Ultra DMA", 13)));
        }
        return switch (found.sataGeneration()) {
            case 1 -> Optional.of(new Link("SATA at 1.5 Gb/s", 130));
            case 2 -> Optional.of(new Link("SATA at 3 Gb/s", 265));
            default -> Optional.empty();
        };
    }

    @Override
    public Optional<Geometry> geometry() {
        return found.geometry();
    }

    @Override
    public List<String> adapterLimits() {
        if (!link.carries48Bit()) {
            return List.of("The adapter carries only 12-byte commands, so no SANITIZE or TRIM.");
        }
        return Sanitize.anyOn(found) && SanitizeErase.statusLost(link)
                ? List.of("The adapter loses the sanitize status, so no SANITIZE.")
                : List.of();
    }

    @Override
    public Optional<Lock> lock() {
        Identify now = new Identify(requireNonNull(confirm().pages().get(AtaPages.IDENTIFY)));
        return Optional.of(now.security()).filter(Security::supported).map(state -> new AtaLock(link, state));
    }

    @Override
    public OptionalLong hiddenSectors() {
        return ProtectedArea.sectors(link, found, bus == Attachment.Bus.USB);
    }

    @Override
    public RecordArea recordArea(boolean promised) {
        if (context.mayEnableHealth()) {
            health(Depth.ATTRIBUTES);
        } else {
            DiskException.unless(
                    !found.smartOff(),
                    Kind.NO_HEALTH,
                    "SMART is off, so the card's logs cannot be read. The recipe returned-unit enables it.");
        }
        return new HostLogArea(link, promised, cache::flush);
    }

    @Override
    public Optional<Firmware> firmware() {
        return when(Microcode.isOn(found), new AtaFirmware(link, found, bus));
    }

    @Override
    public Optional<SelfTest> selfTest() {
        Supplier<SmartData> smart = () -> {
            HealthData health = health(Depth.ATTRIBUTES)
                    .orElseThrow(() -> new DiskException(Kind.NO_HEALTH, "The card gives no SMART data."));
            DiskException.unless(health.defects().isEmpty(), Kind.CORRUPT, String.join(" ", health.defects()));
            return new SmartData(health.makersPage(), null);
        };
        return when(smart.get().canSelfTest(), new AtaSelfTest(link, smart));
    }

    @Override
    public boolean diagnose() {
        if (!quirks.contains(Quirk.DIAGNOSTICS)) {
            return false;
        }
        Registers result = link.execute(AtaCommand.executeDiagnostic())
                .orElseThrow(() -> new DiskException(
                        Kind.NO_PASS_THROUGH, "The adapter drops the register that holds the diagnostic's result."));
        DiskException.unless(
                (result.error() & DIAGNOSTIC_CODE) == DIAGNOSTIC_PASSED,
                Kind.SELF_TEST_FAILED,
                "The drive diagnostic gave code %02Xh.".formatted(result.error()));
        return true;
    }

    private boolean readSmart(SmartReader reader) {
        if (!found.smartSupported().orElse(true)) {
            return false;
        }
        if (!context.mayEnableHealth()) {
            return found.smartEnabled().orElse(true) && reader.readData();
        }
        if (reader.readData()) {
            return true;
        }
        try {
            link.perform(Smart.enable());
        } catch (DiskException e) {
            if (e.kind() == Kind.REJECTED) {
                return false;
            }
            throw e;
        }
        context.note("SMART was off, and was enabled.");
        return reader.readData();
    }

    private Optional<Eraser> sanitize(Sanitize kind) {
        return when(kind.isOn(found), new SanitizeErase(link, found, kind));
    }

    private Eraser.Leaves eraseAllBlocks(Eraser.Options options, Meter meter) {
        meter.waiting(CardPhrase.ERASING_BLOCKS, EraseTime.estimate(found, false));
        link.perform(AtaCommand.eraseAllBlocks(options.physicalBlocks(), EraseTime.byCapacity(found)));
        return Eraser.Leaves.ANYTHING;
    }

    private static <T> Optional<T> when(boolean present, T value) {
        return present ? Optional.of(value) : Optional.empty();
    }
}
