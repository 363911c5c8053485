package io.flashline.run;

import io.flashline.sim.Fault;
import io.flashline.sim.NvmeReader;
import io.flashline.sim.NvmeSpec;
import io.flashline.sim.SimNvme;
import io.flashline.sim.SimPort;
import java.util.List;
import java.util.stream.Stream;

/** {@code reader} is null in a PCIe slot. */
record NvmeSpecimen(NvmeReader.Chip reader, String method, List<Fault> faults) implements Specimen {
    static final String PART = "CFEXPRESS";

    private record NvmeUnit(SimNvme card, NvmeReader.Chip reader) implements Specimen.Unit {
        @Override
        public void insertInto(SimPort port) {
            port.insert(reader == null ? card : new NvmeReader(card, reader));
        }

        @Override
        public boolean touched() {
            return card.touched();
        }
    }

    static Stream<Specimen> all() {
        return Stream.of(
                new NvmeSpecimen(
                        null,
                        "sanitize-block",
                        List.of(Fault.LIES_ABOUT_ERASE, Fault.WORN, Fault.UNCORRECTABLE_ERRORS)),
                new NvmeSpecimen(
                        NvmeReader.Chip.RTL9210,
                        "overwrite",
                        List.of(Fault.DROPS_WRITES, Fault.USED, Fault.ARRIVES_WITH_ERRORS)));
    }

    static NvmeSpec spec(Fault... faults) {
        return NvmeSpec.of(PART, Rig.SERIAL, Rig.SECTORS * 512, faults);
    }

    @Override
    public String part() {
        return PART;
    }

    @Override
    public Specimen.Unit good(String serial) {
        return new NvmeUnit(new SimNvme(NvmeSpec.of(PART, serial, Rig.SECTORS * 512)), reader);
    }

    @Override
    public Specimen.Unit bad(int choice) {
        return new NvmeUnit(new SimNvme(spec(faults.get(choice % faults.size()))), reader);
    }
}
