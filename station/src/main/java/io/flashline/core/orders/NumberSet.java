package io.flashline.core.orders;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Whole numbers, kept as ascending blocks that do not touch. */
public record NumberSet(List<Block> blocks) {
    public static final NumberSet NONE = new NumberSet(List.of());

    public record Block(long first, long last) {}

    public NumberSet {
        List<Block> joined = new ArrayList<>();
        for (Block block : blocks.stream()
                .filter(each -> each.first <= each.last)
                .sorted(Comparator.comparingLong(Block::first))
                .toList()) {
            Block before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (before != null && block.first - 1 <= before.last) {
                joined.set(joined.size() - 1, new Block(before.first, Math.max(before.last, block.last)));
            } else {
                joined.add(block);
            }
        }
        blocks = List.copyOf(joined);
    }

    public static NumberSet of(long first, long last) {
        return new NumberSet(List.of(new Block(first, last)));
    }

    public static NumberSet of(long number) {
        return of(number, number);
    }

    public long size() {
        return blocks.stream().mapToLong(block -> block.last - block.first + 1).sum();
    }

    public LongStream stream() {
        return blocks.stream().flatMapToLong(block -> LongStream.rangeClosed(block.first, block.last));
    }

    public boolean hasAny() {
        return !blocks.isEmpty();
    }

    public NumberSet plus(NumberSet other) {
        return new NumberSet(
                Stream.concat(blocks.stream(), other.blocks.stream()).toList());
    }

    public NumberSet minus(NumberSet other) {
        List<Block> left = new ArrayList<>();
        for (Block block : blocks) {
            long from = block.first;
            for (Block cut : other.blocks) {
                if (cut.last >= from && cut.first <= block.last) {
                    left.add(new Block(from, cut.first - 1));
                    from = cut.last + 1;
                }
            }
            left.add(new Block(from, block.last));
        }
        return new NumberSet(left);
    }

    public NumberSet within(NumberSet other) {
        return minus(minus(other));
    }

    /** All of them if there are fewer, and none if {@code count} is not positive. */
    public NumberSet lowest(long count) {
        List<Block> found = new ArrayList<>();
        long left = count;
        for (Block block : blocks) {
            long size = Math.max(0, Math.min(left, block.last - block.first + 1));
            found.add(new Block(block.first, block.first + size - 1));
            left -= size;
        }
        return new NumberSet(found);
    }
}
