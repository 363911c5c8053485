package io.flashline.ui;

import java.util.List;
import java.util.stream.IntStream;

/** Bars side by side, in a drawing of 400 by 130. */
public record Histogram(List<Bin> bins) {
    public record Bin(String label, long count, String href, boolean marked) {}

    public record Bar(Bin bin, double x, double width, double height, double middle, boolean labelled) {
        public double y() {
            return 110 - height;
        }
    }

    public List<Bar> bars() {
        double tallest = Math.max(1, bins.stream().mapToLong(Bin::count).max().orElse(0));
        double step = 380.0 / Math.max(8, bins.size());
        int labelEvery = (bins.size() + 6) / 7;
        // A single outlier among thousands must still be seen.
        return IntStream.range(0, bins.size())
                .mapToObj(i -> new Bar(
                        bins.get(i),
                        10 + step * (i + 0.06),
                        step * 0.88,
                        bins.get(i).count == 0 ? 0 : Math.max(4, 95 * bins.get(i).count / tallest),
                        10 + step * (i + 0.5),
                        i % labelEvery == 0))
                .toList();
    }
}
