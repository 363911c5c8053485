package io.flashline.content.internal;

import io.flashline.bulk.Content;
import io.flashline.bulk.Damage;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.card.Meter;
import io.flashline.disk.Blocks;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.nio.ByteBuffer;
import java.util.List;

/** Bytes that belong at one place of a card or of a boot area. The rest of their sectors stays as it is. */
public record RawBytes(long offset, byte[] bytes) implements Content {
    public Extent place() {
        return new Extent(offset, bytes.length);
    }

    /** Throws unless they read back. Returns the whole sectors that were written. */
    public RawBytes write(Blocks card, Meter meter) {
        List<Extent> sectors = Extent.tidy(List.of(place()), card);
        RawBytes whole = read(card, sectors.get(0));
        System.arraycopy(bytes, 0, whole.bytes, (int) (offset - whole.offset), bytes.length);
        Sweep.write(card, sectors, whole, meter.moving(RunPhrase.WRITING, whole.bytes.length));
        Damage damage = Sweep.verify(card, sectors, whole, meter.moving(RunPhrase.READING_BACK, whole.bytes.length));
        Stop.unless(
                damage.isEmpty(),
                Cause.MEDIA_ERROR,
                "What was written did not read back from " + damage.describe(card.sectorSize()) + ".");
        return whole;
    }

    public boolean isOn(Blocks card) {
        RawBytes whole = read(card, Extent.tidy(List.of(place()), card).get(0));
        return ByteBuffer.wrap(whole.bytes, (int) (offset - whole.offset), bytes.length)
                .equals(ByteBuffer.wrap(bytes));
    }

    public static RawBytes read(Blocks card, Extent sectors) {
        byte[] bytes = new byte[(int) sectors.length()];
        Sweep.read(
                card,
                List.of(sectors),
                (at, chunk) -> chunk.get(0, bytes, (int) (at - sectors.offset()), chunk.limit()),
                done -> {});
        return new RawBytes(sectors.offset(), bytes);
    }

    @Override
    public void produce(long at, ByteBuffer buffer) {
        buffer.put(0, bytes, (int) (at - offset), buffer.limit());
    }
}
