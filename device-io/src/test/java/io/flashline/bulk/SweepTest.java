package io.flashline.bulk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SweepTest {
    private static Disk disk(long sectors, Fault... faults) {
        SimPort port = new SimPort("test");
        port.insert(new SimCard(CardSpec.of(Model.F300, "M", "S", sectors, faults)));
        return port.open(port.look().orElseThrow(), Port.Access.OWN);
    }

    private static Damage surface(Disk disk) {
        Content content = Stamped.fresh();
        Sweep.write(disk, Extent.whole(disk), content, done -> {});
        return Sweep.verify(disk, Extent.whole(disk), content, done -> {});
    }

    @Property(seed = "3", tries = 25)
    void findsOneFlippedBitInTheLastSectorOfAnySize(@ForAll @LongRange(min = 1, max = 13_000) long sectors) {
        assertThat(surface(disk(sectors)).isEmpty()).isTrue();
        assertThat(surface(disk(sectors, Fault.FLIPS_LAST_BIT)).ranges())
                .containsExactly(new Extent((sectors - 1) * 512, 512));
    }

    @Test
    @Timeout(60)
    void aCardThatQueuesGetsFourRequestsAtOnceAndNoneAfterACancel() {
        Queueing card = new Queueing(disk(48 << 11, Fault.FLIPS_LAST_BIT));
        Content content = Stamped.fresh();
        Sweep.write(card, Extent.whole(card), content, done -> {});
        assertThat(card.most).hasValue(4);
        assertThat(Sweep.verify(card, Extent.whole(card), content, done -> {}).describe(512))
                .isEqualTo("sectors " + ((48 << 11) - 1));
        assertThatThrownBy(() -> Sweep.write(card, Extent.whole(card), content, done -> {
                    throw new IllegalStateException("cancelled");
                }))
                .hasMessage("cancelled");
        assertThat(card.now).hasValue(0);
    }

    /** It answers nothing until it has had four requests at once. */
    private record Queueing(Disk disk, AtomicInteger now, AtomicInteger most) implements Blocks {
        Queueing(Disk disk) {
            this(disk, new AtomicInteger(), new AtomicInteger());
        }

        @Override
        public int queueDepth() {
            return 32;
        }

        @Override
        public void write(long offset, ByteBuffer from) {
            most.accumulateAndGet(now.incrementAndGet(), Math::max);
            Pause.until(Duration.ofSeconds(30), () -> most.get() >= 4);
            Pause.of(Duration.ofMillis(offset >> 20 & 7));
            disk.write(offset, from);
            now.decrementAndGet();
        }

        @Override
        public void read(long offset, ByteBuffer into) {
            disk.read(offset, into);
        }

        @Override
        public long bytes() {
            return disk.bytes();
        }

        @Override
        public int sectorSize() {
            return disk.sectorSize();
        }

        @Override
        public void flush() {
            disk.flush();
        }
    }

    @Test
    void narrowsAReadErrorToItsSector() {
        Damage damage = surface(disk(10_000, Fault.UNREADABLE_SECTOR));
        assertThat(damage.describe(512)).isEqualTo("sectors 5000");
        assertThat(damage.bytes()).isEqualTo(512);
    }

    @Test
    void anEarlierRunsDataDoesNotPass() {
        Disk disk = disk(4096);
        surface(disk);
        assertThat(Sweep.verify(disk, Extent.whole(disk), Stamped.fresh(), done -> {})
                        .bytes())
                .isEqualTo(disk.bytes());
    }

    @Test
    @Timeout(20)
    void aFailureOnEitherThreadEndsTheSweep() {
        Disk disk = disk(40_000);
        assertThatThrownBy(() -> Sweep.write(disk, Extent.whole(disk), Stamped.fresh(), done -> {
                    throw new IllegalStateException("cancelled");
                }))
                .hasMessage("cancelled");
        assertThatThrownBy(() -> Sweep.write(
                        disk,
                        Extent.whole(disk),
                        (offset, buffer) -> {
                            if (offset > 6 << 20) {
                                throw new IllegalStateException("unreadable image");
                            }
                        },
                        done -> {}))
                .hasMessage("unreadable image");
    }

    @Test
    void samplesCoverBothEndsAndEverySection() {
        Disk disk = disk(16_007_041);
        List<Extent> sample = Markers.sample(disk, 2);
        assertThat(sample.get(0).offset()).isZero();
        assertThat(sample.get(sample.size() - 1).end()).isEqualTo(disk.bytes());
        assertThat(Extent.total(sample)).isGreaterThanOrEqualTo(2048L * 4096);
        assertThat(sample.stream()
                        .map(place -> place.offset() * 500 / disk.bytes())
                        .distinct())
                .hasSize(500);
    }
}
