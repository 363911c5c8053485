package io.flashline.run;

import io.flashline.sim.Fault;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimMmcCard.Variant;
import io.flashline.sim.SimPort;
import java.util.List;
import java.util.stream.Stream;

record MmcSpecimen(Variant type, String method, List<Fault> faults) implements Specimen {
    private record MmcUnit(SimMmcCard card) implements Specimen.Unit {
        @Override
        public void insertInto(SimPort port) {
            port.insert(card);
        }

        @Override
        public boolean touched() {
            return card.touched();
        }
    }

    static Stream<Specimen> all() {
        return Stream.of(
                new MmcSpecimen(
                        Variant.SD,
                        "overwrite",
                        List.of(Fault.WORN, Fault.DROPS_WRITES, Fault.OTHER_CONTROLLER, Fault.LOSES_SPARES)),
                new MmcSpecimen(
                        Variant.EMMC,
                        "sanitize-block",
                        List.of(Fault.LIES_ABOUT_ERASE, Fault.USED, Fault.HIDDEN_AREA, Fault.LOSES_SPARES)));
    }

    @Override
    public String part() {
        return type.name();
    }

    @Override
    public Specimen.Unit good(String serial) {
        return new MmcUnit(new SimMmcCard(type, part(), serial.hashCode(), Rig.SECTORS));
    }

    @Override
    public Specimen.Unit bad(int choice) {
        return new MmcUnit(new SimMmcCard(type, part(), 0xBAD, Rig.SECTORS, faults.get(choice % faults.size())));
    }
}
