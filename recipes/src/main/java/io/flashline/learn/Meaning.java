package io.flashline.learn;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What an engineer can say that an attribute means. Anything else is a line in the part's layout. */
public enum Meaning {
    LIFE_LEFT("life-left", "Life left, in its value", "bytes: 3, unit: \"%\""),
    LIFE_LEFT_RAW("life-left", "Life left, in its raw number", "bytes: 5-6, unit: \"%\""),
    LIFE_USED_RAW("life-left", "Life used, in its raw number", "bytes: 5-6, subtracted-from: 100, unit: \"%\""),
    SPARES_LEFT("spares-left", "Spares left, in its value", "bytes: 3, unit: \"%\""),
    SPARE_BLOCKS("spare-blocks", "Spare blocks", "bytes: 5-8, unit: blocks"),
    GROWN_BAD_BLOCKS("grown-bad-blocks", "Grown bad blocks", "bytes: 5-8, unit: blocks"),
    AVERAGE_ERASES("average-erases", "Average erase count", "bytes: 5-8"),
    WRITTEN_SECTORS("data-written", "Data written, in 512-byte sectors", "bytes: 5-10, per: 2048, unit: MiB"),
    WRITTEN_MIB("data-written", "Data written, in MiB", "bytes: 5-10, unit: MiB"),
    WRITTEN_32MIB("data-written", "Data written, in 32 MiB", "bytes: 5-10, times: 32, unit: MiB"),
    WRITTEN_GIB("data-written", "Data written, in GiB", "bytes: 5-8, times: 1024, unit: MiB"),
    UNCORRECTABLE_ERRORS("uncorrectable-errors", "Uncorrectable errors", "bytes: 5-8"),
    PROGRAM_FAILURES("program-failures", "Program failures", "bytes: 5-8"),
    ERASE_FAILURES("erase-failures", "Erase failures", "bytes: 5-8"),
    CRC_ERRORS("crc-errors", "Link CRC errors", "bytes: 5-8");

    private final String reading;
    private final String caption;
    private final String rest;

    Meaning(String reading, String caption, String rest) {
        this.reading = reading;
        this.caption = caption;
        this.rest = rest;
    }

    /** From words such as 231=life-left. */
    public static Map<Integer, Meaning> byAttribute(List<String> given) {
        Map<Integer, Meaning> meanings = new TreeMap<>();
        for (String each : given) {
            BadInput.unless(each.matches("\\d{1,3}=.+"), "\"" + each + "\" must look like 231=life-left.");
            int id = Integer.parseInt(each, 0, each.indexOf('='), 10);
            Meaning meaning = Names.parse(Meaning.class, each.substring(each.indexOf('=') + 1));
            BadInput.unless(meanings.put(id, meaning) == null, "Attribute " + id + " is given twice.");
        }
        return meanings;
    }

    public String caption() {
        return caption;
    }

    String reading() {
        return reading;
    }

    String yaml(int attribute) {
        return "{name: " + reading + ", attribute: " + attribute + ", " + rest + "}";
    }
}
