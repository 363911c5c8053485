package io.flashline.card;

import io.flashline.disk.DiskException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** One card, behind its driver. It says what it can do: whatever it lacks is empty. */
public interface Card {
    /** How much of a card's health is read. */
    enum Depth {
        ATTRIBUTES,
        STATUS,
        LOGS
    }

    /** What a connection carries at best, after its own overhead. */
    record Link(String name, int megabytesPerSecond) {}

    /** As it was when the card was found. */
    Identity identity();

    /** Asks the card again. */
    Identity identify();

    /** A fresh identity, from the same card: the kernel's view alone can miss a swap. */
    default Identity confirm() {
        Identity now = identify();
        if (!now.isSameCardAs(identity())) {
            throw new DiskException(DiskException.Kind.REMOVED, "Another card is in the slot now.");
        }
        return now;
    }

    /** Empty if the card has none to give. It throws if the slot is what keeps it from being read. */
    Optional<HealthData> health(Depth depth);

    Optional<Eraser> eraser(Erase method);

    /** Throws if the card is at work on an erase that began before it was put in. */
    default void requireIdle() {}

    /** For drivers whose kernel may drop a flush. It follows {@link io.flashline.disk.Blocks#flush}. */
    default void flushCache() {}

    /**
     * Has the card save what it keeps in memory, so that it may be pulled. It follows a flush.
     *
     * @return false if the card or its slot has no command for that
     */
    default boolean prepareForPowerOff() {
        return false;
    }

    /** After a read failed on the way: whether the card itself says that it cannot read these bytes. */
    default boolean findsUnreadable(long offset, long length) {
        return false;
    }

    default boolean removable() {
        return identity().has(Capability.REMOVABLE);
    }

    /** The card's own end of the connection, where that can be slower than a card. */
    default Optional<Link> link() {
        return Optional.empty();
    }

    /** As it is now. Empty for all but an eMMC. */
    default Optional<EmmcSetup> emmcSetup() {
        return Optional.empty();
    }

    /** Sets the two registers of {@link EmmcSetup} that say how an eMMC boots. */
    default void setBoot(int partitionConfig, int bootBus) {
        throw new DiskException(DiskException.Kind.NO_PASS_THROUGH, "Only an eMMC has boot settings.");
    }

    default Optional<Geometry> geometry() {
        return Optional.empty();
    }

    /** What this slot's adapter keeps the card from doing, each in a sentence. */
    default List<String> adapterLimits() {
        return List.of();
    }

    /** In the state that it is in now. */
    default Optional<Lock> lock() {
        return Optional.empty();
    }

    /** Sectors past the last that it shows. Empty if the card or its adapter cannot tell. */
    default OptionalLong hiddenSectors() {
        return OptionalLong.empty();
    }

    /** If it is {@code promised}, a card that will not show it has failed. */
    default RecordArea recordArea(boolean promised) {
        return RecordArea.NONE;
    }

    default Optional<Firmware> firmware() {
        return Optional.empty();
    }

    default Optional<SelfTest> selfTest() {
        return Optional.empty();
    }

    /** Runs the controller's quick check of itself, and throws if that fails. False if it has none. */
    default boolean diagnose() {
        return false;
    }
}
