package io.flashline.disk;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;

/** Sends one NVMe admin command. It reports what came back, and leaves the judging to its caller. */
public interface NvmePort {
    /**
     * @param words the command's dwords from CDW10 on. Those left out are zero
     * @param data of a command that {@link #reads}, only the length counts
     */
    record Command(int opcode, int namespace, List<Integer> words, byte[] data, Duration timeout) {
        /** An opcode's two low bits give the direction of its data. */
        public boolean reads() {
            return (opcode & 3) == 2;
        }

        /** Such as 10 for CDW10. */
        public int word(int number) {
            return number - 10 < words.size() ? words.get(number - 10) : 0;
        }
    }

    /** {@code status} is the status code in bits 7:0 and its type in 10:8, so zero is success. */
    record Completion(int status, byte[] data) {}

    /** The namespace that this disk is. Empty if it is none. */
    default OptionalInt namespace() {
        return OptionalInt.empty();
    }

    default Completion admin(Command command) {
        throw new DiskException(DiskException.Kind.NO_PASS_THROUGH, "The device takes no NVMe commands.");
    }

    /** Returns false if this process may not, or the disk has no controller of its own. */
    default boolean resetController() {
        return false;
    }
}
