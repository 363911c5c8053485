package io.flashline.disk;

import java.util.Optional;

/** A physical socket. It keeps its name while cards and device names come and go. */
public interface Port {
    /** One stay of one card in a port. The sequence differs after every replug and media change. */
    record Insertion(String device, long sequence, long bytes) {}

    enum Access {
        /** Reads only, so a disk that is in use may be looked at. */
        LOOK,
        /** Exclusive and writable. Refused for any disk that the system uses. */
        OWN,
        /** Reads only, from a disk that nothing else can change meanwhile. It may be write-protected, or mounted read-only. */
        COPY
    }

    String name();

    Optional<Insertion> look();

    default boolean holds(Insertion insertion) {
        return look().equals(Optional.of(insertion));
    }

    /** Opens exactly this insertion, or throws. */
    Disk open(Insertion insertion, Access access);
}
