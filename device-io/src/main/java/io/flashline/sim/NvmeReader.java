package io.flashline.sim;

import static io.flashline.sim.Replies.good;
import static io.flashline.sim.Replies.unknownCommand;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.disk.Attachment;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A simulated NVMe card in a USB reader. */
public final class NvmeReader implements SimDevice {
    public enum Chip {
        RTL9210("0bda:9210"),
        JMS583("152d:0583"),
        ASM2362("174c:2362");

        private final String id;

        Chip(String id) {
            this.id = id;
        }
    }

    private static final int NVME = 0x454D564E;

    private final SimNvme card;
    private final Chip chip;
    private ByteBuffer commandBlock = ByteBuffer.allocate(512);
    private int lastStatus;

    public NvmeReader(SimNvme card, Chip chip) {
        this.card = card;
        this.chip = chip;
    }

    @Override
    public Attachment attachment(String port) {
        return new Attachment(port, port, Attachment.Bus.USB, chip.id, 10_000, true);
    }

    @Override
    public void powerCycle() {
        card.powerCycle();
    }

    @Override
    public long bytes() {
        return card.bytes();
    }

    @Override
    public int sectorSize() {
        return card.sectorSize();
    }

    @Override
    public synchronized Reply send(Request request) {
        int[] cdb = IntStream.range(0, request.cdb().length)
                .map(i -> request.cdb()[i] & 0xFF)
                .toArray();
        if (cdb[0] == 0x35) {
            card.flush();
            return good(new byte[0]);
        }
        if (chip == Chip.RTL9210 && cdb[0] == 0xE4 && cdb.length == 16) {
            int length = cdb[1] | cdb[2] << 8;
            return withoutStatus(cdb[3], cdb[4] | (cdb[3] == 0x02 ? (length / 4 - 1) << 16 : 0), length);
        }
        if (chip == Chip.ASM2362 && cdb[0] == 0xE6 && cdb.length == 16) {
            return withoutStatus(cdb[1], cdb[3] | cdb[7] << 16 | cdb[6] << 24, request.data().length);
        }
        if (chip == Chip.JMS583 && cdb[0] == 0xA1 && cdb.length == 12) {
            return phase(cdb[1], cdb[3] << 16 | cdb[4] << 8 | cdb[5], request);
        }
        return unknownCommand();
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        card.read(offset, into);
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        card.write(offset, from);
    }

    /** The reader does not say that there is a cache, so the kernel sends it nothing. */
    @Override
    public void flush() {}

    private Reply withoutStatus(int opcode, int word, int length) {
        int namespace = opcode == 0x02 ? -1 : word == 0 ? 1 : 0;
        return opcode == 0x02 || opcode == 0x06 ? carry(opcode, namespace, List.of(word), length) : unknownCommand();
    }

    private Reply phase(int phase, int length, Request request) {
        if (phase == 0x80 && length == 512) {
            commandBlock = ByteBuffer.wrap(request.data().clone()).order(LITTLE_ENDIAN);
            return good(new byte[0]);
        }
        if (phase == 0x8F) {
            return good(new Page(1).put(0, 4, NVME).put(20, 4, lastStatus << 17).plain());
        }
        if ((phase != 0x81 && phase != 0x82) || commandBlock.getInt(0) != NVME) {
            return unknownCommand();
        }
        List<Integer> words = IntStream.range(0, 6)
                .mapToObj(i -> commandBlock.getInt(48 + 4 * i))
                .toList();
        return carry(commandBlock.get(8) & 0xFF, commandBlock.getInt(12), words, length);
    }

    private Reply carry(int opcode, int namespace, List<Integer> words, int length) {
        Completion done = card.admin(new Command(opcode, namespace, words, new byte[length], Duration.ZERO));
        lastStatus = done.status();
        return good(Arrays.copyOf(done.data(), length));
    }
}
