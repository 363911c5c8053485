package io.flashline.steps;

import io.flashline.card.EmmcSetup;
import io.flashline.files.BadInput;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Stop;
import io.flashline.run.internal.Replayable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets how an eMMC boots. What is left out stays as it is. Its one-time fields are only ever looked at. */
record EmmcStep(
        @Nullable Boot boot,
        @Nullable Boolean bootAck,
        @Nullable Integer busWidth,
        @Nullable BusMode busMode,
        @Nullable Boolean busRetain,
        @Nullable OneTime require)
        implements Replayable {
    private static final List<Integer> WIDTHS = List.of(1, 4, 8);

    enum Boot {
        NONE,
        BOOT0,
        BOOT1,
        USER
    }

    /** In the order of their codes, as are the next. */
    enum BusMode {
        SINGLE,
        HIGH_SPEED,
        DUAL
    }

    enum ResetPin {
        UNSET,
        ENABLED,
        DISABLED,
        RESERVED
    }

    record OneTime(
            @Nullable ResetPin resetPin,
            @Nullable Boolean reliableWrite,
            @Nullable Long enhancedMib,
            @Nullable Boolean partitioningDone) {
        String differences(EmmcSetup found) {
            return Stream.of(
                            differs("reset-pin", resetPin, ResetPin.values()[found.resetPin()]),
                            differs("reliable-write", reliableWrite, found.reliableWrite()),
                            differs("enhanced-mib", enhancedMib, found.enhancedBytes() >> 20),
                            differs("partitioning-done", partitioningDone, found.partitioningDone()))
                    .collect(Collectors.joining())
                    .strip();
        }

        private static String differs(String name, @Nullable Object wanted, Object found) {
            return wanted == null || wanted.equals(found)
                    ? ""
                    : (name + ": expected " + wanted + ", found " + found + ". ").toLowerCase(Locale.ROOT);
        }
    }

    EmmcStep {
        BadInput.unless(busWidth == null || WIDTHS.contains(busWidth), "bus-width is 1, 4 or 8.");
        BadInput.unless(
                Stream.of(boot, bootAck, busWidth, busMode, busRetain, require).anyMatch(Objects::nonNull),
                "emmc needs something to set or to require, such as boot: boot0.");
    }

    @Override
    public Effect effect() {
        return sets() ? Effect.WRITES_DATA : Effect.READS;
    }

    @Override
    public Footprint footprint() {
        return sets()
                ? Footprint.adding(CardContent.Kind.BOOT_SETTINGS).alsoDestroying(CardContent.Kind.BOOT_SETTINGS)
                : Footprint.NONE;
    }

    @Override
    public void admit(Bench bench) {
        EmmcSetup found = BootArea.setupOf(bench);
        String wrong = require == null ? "" : require.differences(found);
        Stop.unless(wrong.isEmpty(), Cause.PREFORMAT_DIFFERS, "The eMMC's one-time fields differ. " + wrong);
    }

    @Override
    public void run(Bench bench) {
        admit(bench);
        if (!sets()) {
            bench.traveller().note("The one-time fields are as required.");
            return;
        }
        EmmcSetup was = BootArea.setupOf(bench);
        int config = with(
                with(was.partitionConfig() & 0x78, 3, 7, boot == null ? -1 : boot == Boot.USER ? 7 : boot.ordinal()),
                6,
                1,
                bit(bootAck));
        int bus = with(
                with(
                        with(was.bootBus() & 0x1F, 0, 3, busWidth == null ? -1 : WIDTHS.indexOf(busWidth)),
                        2,
                        1,
                        bit(busRetain)),
                3,
                3,
                busMode == null ? -1 : busMode.ordinal());
        bench.card().setBoot(config, bus);
        String settings = "PARTITION_CONFIG %02Xh, BOOT_BUS_CONDITIONS %02Xh".formatted(config, bus);
        Supplier<Optional<String>> lack = () -> Optional.of(BootArea.setupOf(bench))
                .filter(now -> (now.partitionConfig() & 0x78) != config || (now.bootBus() & 0x1F) != bus)
                .map(now -> "The eMMC did not keep " + settings + ".");
        Stop.ifAny(lack.get(), Cause.COMMAND_REJECTED);
        bench.promises()
                .add(new CardContent(CardContent.Kind.BOOT_SETTINGS, null, null, null, List.of(settings), null), lack);
        bench.traveller().note("Set and read back: " + settings + ".");
    }

    private boolean sets() {
        return Stream.of(boot, bootAck, busWidth, busMode, busRetain).anyMatch(Objects::nonNull);
    }

    /** A negative value leaves the field as it is. */
    private static int with(int register, int shift, int mask, int value) {
        return value < 0 ? register : (register & ~(mask << shift)) | (value << shift);
    }

    private static int bit(@Nullable Boolean flag) {
        return flag == null ? -1 : flag ? 1 : 0;
    }
}
