package io.flashline.nvme;

import io.flashline.card.Card;
import io.flashline.card.Context;
import io.flashline.card.Erase;
import io.flashline.card.Eraser;
import io.flashline.card.Fields;
import io.flashline.card.Firmware;
import io.flashline.card.HealthData;
import io.flashline.card.Identity;
import io.flashline.card.Lock;
import io.flashline.card.Meter;
import io.flashline.card.Quirk;
import io.flashline.card.SelfTest;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.message.internal.CardPhrase;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One namespace of an NVMe drive. */
final class NvmeCard implements Card {
    private static final int FORMAT_NVM = 0x80;
    private static final int USER_DATA_ERASE = 1 << 9;
    private static final int CRYPTO_ERASE = 2 << 9;
    private static final Duration SHORTEST_PATIENCE = Duration.ofMinutes(10);
    private static final long SLOWEST_BYTES_PER_SECOND = 20_000_000;
    private static final long USUAL_BYTES_PER_SECOND = 20_000_000_000L;

    private final Admin admin;
    private final int id;
    private final Controller controller;
    private final long diskBytes;
    private final Context context;
    private final Optional<UsbBridge> bridge;
    private final Namespace namespace;
    private final NvmePages found;

    NvmeCard(Admin admin, int id, Controller controller, long diskBytes, Context context) {
        this.admin = admin;
        this.id = id;
        this.controller = controller;
        this.diskBytes = diskBytes;
        this.context = context;
        bridge = admin.port() instanceof UsbBridge usb ? Optional.of(usb) : Optional.empty();
        namespace = admin.namespace(id);
        found = new NvmePages(controller, Optional.of(namespace), listIfGiven());
    }

    @Override
    public Identity identity() {
        return found.identity();
    }

    @Override
    public Identity identify() {
        return new NvmePages(admin.controller(), Optional.of(admin.namespace(id)), found.list()).identity();
    }

    @Override
    public Optional<HealthData> health(Depth depth) {
        Fields page = admin.log(HealthLog.LOG, HealthLog.BYTES);
        if (!page.isBlank() && new HealthLog(page).leavesWearBlank()) {
            context.mark(CardPhrase.MARK_ZEROS);
        }
        return Optional.of(found.health(page));
    }

    @Override
    public Optional<Eraser> eraser(Erase method) {
        return switch (method) {
            case SANITIZE_BLOCK -> sanitize(NvmeSanitize.Action.BLOCK);
            case SANITIZE_CRYPTO -> sanitize(NvmeSanitize.Action.CRYPTO);
            case SANITIZE_OVERWRITE -> sanitize(NvmeSanitize.Action.OVERWRITE);
            case NVME_FORMAT -> format(USER_DATA_ERASE).filter(unused -> controller.canFormat());
            case NVME_FORMAT_CRYPTO -> format(CRYPTO_ERASE).filter(unused -> controller.canFormatCrypto());
            default -> Optional.empty();
        };
    }

    @Override
    public void requireIdle() {
        if (bridge.isEmpty() && Stream.of(NvmeSanitize.Action.values()).anyMatch(controller::can)) {
            new NvmeSanitize(admin).requireIdle(context);
        }
    }

    /** On PCIe the kernel sends Flush itself, to every drive that says that it has a cache. */
    @Override
    public void flushCache() {
        bridge.filter(usb -> !usb.flush() && controller.hasWriteCache())
                .ifPresent(usb -> context.mark(CardPhrase.MARK_NO_FLUSH.with(usb)));
    }

    @Override
    public List<String> adapterLimits() {
        return bridge
                .map(usb -> "Only identity and health go through " + usb + ", so no Sanitize, Format or self-test.")
                .stream()
                .toList();
    }

    /** Capacity outside a namespace is no fault, as a host protected area is. So it is said, and never counted here. */
    @Override
    public OptionalLong hiddenSectors() {
        found.several().ifPresent(all -> context.mark(CardPhrase.MARK_NAMESPACES.with(all.describe(), id)));
        if (found.bytesOutside() > 0) {
            context.mark(CardPhrase.MARK_OUTSIDE.with(found.bytesOutside()));
        }
        boolean unknown = controller.hasRoomForNamespaces() && found.list().isEmpty() && controller.totalBytes() == 0;
        if (unknown) {
            context.mark(CardPhrase.MARK_OTHER_NAMESPACES.with(id));
        }
        return unknown || found.several().isPresent() || found.bytesOutside() > 0
                ? OptionalLong.empty()
                : OptionalLong.of(0);
    }

    @Override
    public Optional<Lock> lock() {
        return bridge.isEmpty() && controller.hasSecurity() ? admin.discovery().map(OpalLock::new) : Optional.empty();
    }

    /** New firmware restarts the whole controller, so it is kept from one that serves another disk. */
    @Override
    public Optional<Firmware> firmware() {
        Optional<String> barred = bridge.map(usb -> "it does not go through " + usb)
                .or(() -> found.several().map(all -> "it would reach namespaces " + all.describe()));
        return controller.takesFirmware()
                ? Optional.of(new NvmeFirmware(
                        admin, controller, barred, context.quirksOf(identity()).contains(Quirk.WHOLE_FIRMWARE_PIECES)))
                : Optional.empty();
    }

    @Override
    public Optional<SelfTest> selfTest() {
        if (controller.canSelfTest() && bridge.isPresent()) {
            context.mark(CardPhrase.MARK_SELF_TEST.with(bridge.get()));
        }
        return controller.canSelfTest() && bridge.isEmpty() ? Optional.of(new NvmeSelfTest(admin)) : Optional.empty();
    }

    private Optional<NamespaceList> listIfGiven() {
        return bridge.isEmpty() && controller.hasRoomForNamespaces()
                ? DiskException.emptyOn(() -> admin.namespaces(controller), Kind.REJECTED)
                : Optional.empty();
    }

    private Optional<Eraser> sanitize(NvmeSanitize.Action action) {
        return controller.can(action)
                ? Optional.of(new OwnErase(true, meter -> new NvmeSanitize(admin).run(action, patience(), meter)))
                : Optional.empty();
    }

    private Optional<Eraser> format(int erase) {
        return Optional.of(new OwnErase(controller.formatsEveryNamespace(), meter -> {
            meter.waiting(CardPhrase.FORMATTING, Duration.ofSeconds(5 + diskBytes / USUAL_BYTES_PER_SECOND));
            admin.erase("Format NVM", FORMAT_NVM, id, namespace.sameFormat() | erase, patience());
        }));
    }

    /** Generous, because a Format that runs out of time is reset in mid-erase. */
    private Duration patience() {
        return SHORTEST_PATIENCE.plusSeconds(diskBytes / SLOWEST_BYTES_PER_SECOND);
    }

    /** Sanitize or Format, kept from whatever is not this disk. */
    private final class OwnErase implements Eraser {
        private final boolean reachesAll;
        private final Consumer<Meter> work;

        OwnErase(boolean reachesAll, Consumer<Meter> work) {
            this.reachesAll = reachesAll;
            this.work = work;
        }

        @Override
        public Optional<String> obstacle() {
            if (bridge.isPresent()) {
                return Optional.of("it does not go through " + bridge.get());
            }
            // A device mapper passes commands on to the whole of a namespace that it shows a part of.
            if (namespace.bytes() != diskBytes) {
                return Optional.of("the disk is only a part of its namespace");
            }
            if (!reachesAll || !controller.hasRoomForNamespaces()) {
                return Optional.empty();
            }
            NamespaceList now = admin.namespaces(controller);
            return now.ids().equals(List.of((long) id))
                    ? Optional.empty()
                    : Optional.of("it would reach another namespace: this is " + id + ", and the drive lists "
                            + (now.ids().isEmpty() ? "none" : now.describe()));
        }

        @Override
        public Leaves erase(Options options, Meter meter) {
            obstacle().ifPresent(obstacle -> {
                throw new DiskException(Kind.REFUSED, "The erase was not sent: " + obstacle + ".");
            });
            work.accept(meter);
            // A drive may deallocate what it has erased, even after an overwrite, and then chooses what it reads as.
            return Leaves.ANYTHING;
        }
    }
}
