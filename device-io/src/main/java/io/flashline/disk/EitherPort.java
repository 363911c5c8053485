package io.flashline.disk;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** One socket that has several names, as a USB socket has one for USB 2 devices and another for USB 3. */
public record EitherPort(List<Port> ports) implements Port {

    public static Port of(List<? extends Port> ports) {
        return ports.size() == 1 ? ports.get(0) : new EitherPort(List.copyOf(ports));
    }

    @Override
    public String name() {
        return ports.stream().map(Port::name).collect(Collectors.joining(" "));
    }

    /** The one name that has the card. */
    public String nameInUse() {
        return occupied().stream().findFirst().orElse(ports.get(0)).name();
    }

    @Override
    public Optional<Insertion> look() {
        return ports.stream().flatMap(port -> port.look().stream()).findFirst();
    }

    @Override
    public Disk open(Insertion insertion, Access access) {
        List<Port> occupied = occupied();
        if (occupied.size() > 1) {
            throw new DiskException(
                    DiskException.Kind.REFUSED,
                    occupied.get(0).name() + " and " + occupied.get(1).name()
                            + " both have a disk, so they are not one socket. An admin must correct the slot.");
        }
        return occupied.stream().findFirst().orElseThrow(DiskException::removed).open(insertion, access);
    }

    private List<Port> occupied() {
        return ports.stream().filter(port -> port.look().isPresent()).toList();
    }
}
