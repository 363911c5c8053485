package io.flashline.run;

import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.util.List;
import java.util.stream.Stream;

record AtaSpecimen(Model family, Adapter adapter, String method, List<Fault> faults) implements Specimen {
    private record AtaUnit(SimCard card, Adapter adapter) implements Specimen.Unit {
        @Override
        public void insertInto(SimPort port) {
            port.insert(card, adapter);
        }

        @Override
        public boolean touched() {
            return card.touched();
        }

        @Override
        public boolean hasPassword() {
            return card.hasPassword();
        }
    }

    static Stream<Specimen> all() {
        return Stream.of(
                new AtaSpecimen(
                        Model.COMPACT_FLASH,
                        Adapter.SATA,
                        "security",
                        List.of(Fault.LIES_ABOUT_ERASE, Fault.HEAVILY_WRITTEN, Fault.LOSES_SPARES_ONCE)),
                new AtaSpecimen(
                        Model.MICRON,
                        Adapter.SATA,
                        "sanitize-block",
                        List.of(Fault.LIES_ABOUT_ERASE, Fault.HIDDEN_AREA, Fault.DATA_PATH_ERRORS)),
                new AtaSpecimen(
                        Model.E200,
                        Adapter.EMPTY_SENSE,
                        "overwrite",
                        List.of(Fault.DROPS_WRITES, Fault.WORN, Fault.ARRIVES_WITH_ERRORS, Fault.DROPS_PAST_ITS_END)));
    }

    @Override
    public String part() {
        return family.name();
    }

    @Override
    public Specimen.Unit good(String serial) {
        return new AtaUnit(new SimCard(CardSpec.of(family, family.name(), serial, Rig.SECTORS)), adapter);
    }

    @Override
    public Specimen.Unit bad(int choice) {
        return new AtaUnit(Rig.card(family, faults.get(choice % faults.size())), adapter);
    }
}
