package io.flashline.bench;

import io.flashline.rig.PrintedLabels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The label that a unit of the soak got. */
record SoakLabel(String part, String serial, String zpl) {
    private static final int AT_ONCE = 500;

    /** Those whose text or symbol, as libdmtx reads it, is not the unit's. */
    static List<String> faults(List<SoakLabel> labels, Path scratch) throws IOException {
        List<String> faults = new ArrayList<>();
        for (int from = 0; from < labels.size(); from += AT_ONCE) {
            List<SoakLabel> some = labels.subList(from, Math.min(labels.size(), from + AT_ONCE));
            List<String> symbols = PrintedLabels.scan(
                    scratch, some.stream().map(SoakLabel::zpl).toList());
            for (int i = 0; i < some.size(); i++) {
                if (i >= symbols.size() || !some.get(i).isRightWith(symbols.get(i))) {
                    faults.add(some.get(i).serial + " has a wrong label");
                }
            }
        }
        return faults;
    }

    private boolean isRightWith(String symbol) {
        return zpl.contains(serial + "^FS") && symbol.equals("[)>\03606\0351P" + part + "\035S" + serial + "\036\4");
    }
}
