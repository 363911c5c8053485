package io.flashline.nvme;

import io.flashline.card.Fields;
import java.util.List;
import java.util.stream.IntStream;

/** The namespaces of a drive. */
record NamespaceList(Fields page) {
    List<Long> ids() {
        return IntStream.range(0, page.bytes().length / 4)
                .mapToObj(index -> page.number(4 * index, 4))
                .takeWhile(id -> id != 0)
                .toList();
    }

    /** Such as "1, 2". */
    String describe() {
        return String.join(", ", ids().stream().map(String::valueOf).toList());
    }
}
