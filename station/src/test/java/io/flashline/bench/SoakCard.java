package io.flashline.bench;

import io.flashline.rig.Bridge;
import io.flashline.rig.SmallParts;
import io.flashline.sim.Adapter;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPlainDisk;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** One card of the soak, of a kind and with a fault that were drawn by chance. {@code fault} is null on a good one. */
record SoakCard(String part, String serial, Fault fault, Runnable powerCycle, BooleanSupplier hasPassword) {
    private static final String PLAIN = "PLAIN";
    static final String CATALOG =
            "parts: [{number: PLAIN, family: usb, form-factor: scsi, model: '*', capacity-gb: 0.002}]";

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
    private static final List<Adapter> ADAPTERS = List.of(
            Adapter.SATA,
            Adapter.SATA,
            Adapter.TWELVE_BYTE_ONLY,
            Adapter.FIXED_SENSE,
            Adapter.NO_REGISTERS,
            Adapter.EMPTY_SENSE,
            Adapter.NO_SMART_STATUS);

    /** Makes one, and seats it. */
    static SoakCard draw(Random random, String serial, Bridge bridge) {
        boolean faulty = random.nextInt(5) == 0;
        int kind = random.nextInt(10);
        if (kind == 0) {
            bridge.seat(new SimPlainDisk(PLAIN, SmallParts.SECTORS));
            return new SoakCard(PLAIN, serial, null, () -> {}, () -> false);
        }
        Fault fault = faulty ? any(random, kind < 3 ? NVME_FAULTS : ATA_FAULTS) : null;
        Fault[] faults = Stream.ofNullable(fault).toArray(Fault[]::new);
        if (kind < 3) {
            SimNvme card =
                    new SimNvme(NvmeSpec.of("CFEXPRESS", serial, SmallParts.SECTORS * 512, faults), bridge.flash());
            bridge.seat(card);
            return new SoakCard("CFEXPRESS", serial, fault, card::powerCycle, () -> false);
        }
        Model family = faulty ? Model.F300 : any(random, List.of(Model.values()));
        // Some adapters hide a fault, such as a hidden area, and the run then says so. Those get good cards.
        bridge.adapter = faulty ? Adapter.SATA : any(random, ADAPTERS);
        bridge.seat(SmallParts.card(family, serial, faults));
        return new SoakCard(family.name(), serial, fault, bridge.card()::powerCycle, bridge.card()::hasPassword);
    }

    /** Only such a card is asked who it is between runs. */
    boolean namesItself() {
        return !part.equals(PLAIN);
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
