package io.flashline.run;

import io.flashline.sim.CardSpec;
import io.flashline.sim.Flash;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Flash of {@link Rig#SECTORS} that a test may spoil by overriding, or put into two cards. */
class OpenFlash implements Flash {
    private final ByteBuffer bytes = ByteBuffer.allocate((int) Rig.SECTORS * 512);

    @Override
    public void read(long offset, ByteBuffer into) {
        into.put(0, bytes, (int) offset, into.limit());
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        bytes.put((int) offset, from, 0, from.limit());
    }

    @Override
    public void fill(long offset, long length, byte value) {
        Arrays.fill(bytes.array(), (int) offset, (int) (offset + length), value);
    }

    SimCard in(Model family, String serial) {
        return new SimCard(CardSpec.of(family, family.name(), serial, Rig.SECTORS), this);
    }
}
