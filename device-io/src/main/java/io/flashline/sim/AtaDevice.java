package io.flashline.sim;

import io.flashline.disk.Attachment;
import java.nio.ByteBuffer;

/** A simulated ATA card behind the kernel and an adapter. */
record AtaDevice(SimCard card, Adapter adapter) implements SimDevice {
    @Override
    public Attachment attachment(String port) {
        if (adapter == Adapter.JMS583_FOR_SATA) {
            return new Attachment(port, port, Attachment.Bus.USB, "152d:0583", 5000, true, "0414");
        }
        return adapter == Adapter.SATA
                ? new Attachment(port, port, Attachment.Bus.ATA, null, null, true)
                : new Attachment(port, port, Attachment.Bus.USB, SimPort.ADAPTER_ID, 480, true);
    }

    @Override
    public void powerCycle() {
        card.powerCycle();
    }

    @Override
    public long bytes() {
        return card.spec().bytes();
    }

    @Override
    public int sectorSize() {
        return 512;
    }

    @Override
    public int mostBytes() {
        return adapter == Adapter.SATA ? 168 * 4096 : SimDevice.super.mostBytes();
    }

    @Override
    public Reply send(Request request) {
        return adapter.carry(request, card);
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        card.read(offset, into);
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        card.write(offset, from);
    }

    /** The kernel passes a flush on only to a card whose IDENTIFY says that it has a cache. */
    @Override
    public void flush() {
        if (card.spec().has(Model.Has.SATA)) {
            card.flushCache();
        }
    }
}
