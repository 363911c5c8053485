package io.flashline.run;

import io.flashline.sim.Fault;
import io.flashline.sim.SimPlainDisk;
import io.flashline.sim.SimPort;
import java.util.List;

/** A USB stick. */
record PlainSpecimen() implements Specimen {
    private static final List<Fault> FAULTS =
            List.of(Fault.DROPS_WRITES, Fault.WRAPS_AROUND, Fault.DROPS_PAST_ITS_END, Fault.FLIPS_LAST_BIT);

    private record Stick(SimPlainDisk disk) implements Specimen.Unit {
        @Override
        public void insertInto(SimPort port) {
            port.insert(disk);
        }

        @Override
        public boolean touched() {
            return disk.touched();
        }
    }

    @Override
    public String part() {
        return "STICK";
    }

    @Override
    public String method() {
        return "overwrite";
    }

    @Override
    public Specimen.Unit good(String serial) {
        return new Stick(new SimPlainDisk(part(), Rig.SECTORS));
    }

    @Override
    public Specimen.Unit bad(int choice) {
        return new Stick(new SimPlainDisk(part(), Rig.SECTORS, FAULTS.get(choice % FAULTS.size())));
    }
}
