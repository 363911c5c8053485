package io.flashline.run;

import io.flashline.sim.SimPort;
import java.util.stream.Stream;

/** A kind of simulated card in its adapter, for tests that hold for every kind. */
interface Specimen {
    interface Unit {
        void insertInto(SimPort port);

        boolean touched();

        default boolean hasPassword() {
            return false;
        }
    }

    static Stream<Specimen> all() {
        return Stream.of(
                        AtaSpecimen.all(),
                        NvmeSpecimen.all(),
                        MmcSpecimen.all(),
                        Stream.<Specimen>of(new PlainSpecimen()))
                .flatMap(kind -> kind);
    }

    String part();

    /** How production erases it. */
    String method();

    Unit good(String serial);

    /** A card that must not pass. The number chooses among its faults. */
    Unit bad(int choice);
}
