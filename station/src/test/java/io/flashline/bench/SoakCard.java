package io.flashline.bench;

import io.flashline.rig.Bridge;
import io.flashline.rig.SmallParts;
import io.flashline.sim.Adapter;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPlainDisk;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;

/** One card of the soak, of a kind and with a fault that were drawn by chance. A good one has no faults. */
record SoakCard(
        Kind kind,
        String part,
        String serial,
        List<? extends Enum<?>> faults,
        Runnable powerCycle,
        BooleanSupplier hasPassword) {
    static final String CATALOG = """
            parts:
              - {number: PLAIN, family: usb, form-factor: scsi, model: '*', capacity-gb: 0.002}
              - {number: OLD_EMMC, family: emmc, model: EMMC, smart-layout: none, capacity-gb: 0.002}
            """;

    private static final List<Fault> ATA_FAULTS = List.of(
            Fault.LIES_ABOUT_ERASE,
            Fault.ERASES_HALF,
            Fault.ABORTS_ERASE,
            Fault.KEEPS_PASSWORD,
            Fault.FORGETS_LOG,
            Fault.WORN,
            Fault.USED,
            Fault.WEAK_CHIP,
            Fault.LOSES_SPARES,
            Fault.LOSES_SPARES_ONCE,
            Fault.UNCORRECTABLE_ERRORS,
            Fault.ARRIVES_WITH_ERRORS,
            Fault.HEAVILY_WRITTEN,
            Fault.CRC_ERRORS,
            Fault.FROZEN,
            Fault.HIDDEN_AREA,
            Fault.BAD_CHECKSUM,
            Fault.OTHER_CONTROLLER);
    private static final List<Fault> NVME_FAULTS = List.of(
            Fault.LIES_ABOUT_ERASE, Fault.WORN, Fault.USED, Fault.ARRIVES_WITH_ERRORS, Fault.UNCORRECTABLE_ERRORS);

    private static final List<Fault> SD_FAULTS =
            List.of(Fault.WORN, Fault.USED, Fault.OTHER_CONTROLLER, Fault.WRITE_PROTECTED);
    private static final List<Fault> EMMC_FAULTS = List.of(
            Fault.LIES_ABOUT_ERASE, Fault.ERASES_HALF, Fault.WORN, Fault.USED, Fault.HIDDEN_AREA, Fault.LOSES_SPARES);
    private static final List<Adapter> ADAPTERS = List.of(
            Adapter.SATA,
            Adapter.SATA,
            Adapter.TWELVE_BYTE_ONLY,
            Adapter.FIXED_SENSE,
            Adapter.NO_REGISTERS,
            Adapter.EMPTY_SENSE,
            Adapter.NO_SMART_STATUS);

    public enum Kind {
        ATA,
        NVME,
        SD,
        EMMC,
        PLAIN;

        /** Half are ATA cards, which have the most to go wrong. */
        static Kind draw(Random random) {
            return random.nextInt(8) < 3 ? ATA : any(random, List.of(values()));
        }

        /** A plain disk is not asked who it is between runs, and the kernel's MMC driver notices every swap. */
        boolean swapsUnannounced() {
            return this == ATA || this == NVME;
        }
    }

    /** Makes one, and seats it. The serial is eight hex digits, as an SD card's must be. Some faults are only for the {@code thorough} recipe to find. */
    static SoakCard seat(Kind kind, String serial, boolean thorough, Bridge bridge, Random random) {
        bridge.spoil(Optional.empty(), 0);
        SoakCard card = seat(kind, serial, bridge, random);
        if (!thorough || !card.faults.isEmpty() || random.nextInt(5) > 0) {
            return card;
        }
        if (kind == Kind.ATA && random.nextInt(4) == 0) {
            bridge.adapter = Adapter.SATA;
            bridge.seat(SmallParts.card(Model.F300, serial, Fault.LOGS_IN_CACHE));
            return new SoakCard(
                    kind,
                    Model.F300.name(),
                    serial,
                    List.of(Fault.LOGS_IN_CACHE),
                    bridge.card()::powerCycle,
                    bridge.card()::hasPassword);
        }
        Bridge.BadSector fault = any(random, List.of(Bridge.BadSector.values()));
        bridge.spoil(Optional.of(fault), random.nextLong(SmallParts.SECTORS));
        return new SoakCard(kind, card.part, serial, List.of(fault), card.powerCycle, card.hasPassword);
    }

    private static SoakCard seat(Kind kind, String serial, Bridge bridge, Random random) {
        boolean faulty = random.nextInt(5) == 0;
        return switch (kind) {
            case ATA -> {
                Fault[] faults = faults(faulty, ATA_FAULTS, random);
                Model family = faulty ? Model.F300 : any(random, List.of(Model.values()));
                // Some adapters hide a fault, such as a hidden area, and the run then says so. Those get good cards.
                bridge.adapter = faulty ? Adapter.SATA : any(random, ADAPTERS);
                bridge.seat(SmallParts.card(family, serial, faults));
                yield new SoakCard(
                        kind,
                        family.name(),
                        serial,
                        List.of(faults),
                        bridge.card()::powerCycle,
                        bridge.card()::hasPassword);
            }
            case NVME -> {
                Fault[] faults = faults(faulty, NVME_FAULTS, random);
                SimNvme card =
                        new SimNvme(NvmeSpec.of("CFEXPRESS", serial, SmallParts.SECTORS * 512, faults), bridge.flash());
                bridge.seat(card);
                yield new SoakCard(kind, "CFEXPRESS", serial, List.of(faults), card::powerCycle, () -> false);
            }
            case SD, EMMC -> {
                Fault[] faults = faults(faulty, kind == Kind.SD ? SD_FAULTS : EMMC_FAULTS, random);
                SimMmcCard.Variant variant = kind == Kind.SD
                        ? SimMmcCard.Variant.SD
                        : faulty || random.nextBoolean() ? SimMmcCard.Variant.EMMC : SimMmcCard.Variant.OLD_EMMC;
                SimMmcCard card = new SimMmcCard(
                        variant, kind.name(), Integer.parseInt(serial, 16), SmallParts.SECTORS, bridge.flash(), faults);
                bridge.seat(card);
                yield new SoakCard(kind, variant.name(), serial, List.of(faults), card::powerCycle, () -> false);
            }
            case PLAIN -> {
                bridge.seat(new SimPlainDisk(kind.name(), SmallParts.SECTORS));
                yield new SoakCard(kind, kind.name(), serial, List.of(), () -> {}, () -> false);
            }
        };
    }

    private static Fault[] faults(boolean faulty, List<Fault> choices, Random random) {
        return faulty ? new Fault[] {any(random, choices)} : new Fault[0];
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
