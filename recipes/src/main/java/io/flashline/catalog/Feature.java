package io.flashline.catalog;

import io.flashline.card.Quirk;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a family has that IDENTIFY cannot say. Vendor commands are sent only to families that list them. */
public enum Feature {
    /** Logs 80h to 9Fh are promised: a card without them fails. Other families are asked for their log directory. */
    HOST_LOGS,
    REMAP_DATA,
    WEAR_LEVELS,
    /** IDENTIFY words 130 to 155 name the firmware and preformat files. */
    VENDOR_WORDS,
    /** IDENTIFY word 129 shows write protection. */
    WRITE_PROTECT_WORD,
    CFA_ERASE,
    ERASE_ALL_BLOCKS,
    DIAGNOSTICS;

    /** Host logs are no quirk: every card is asked for them. */
    public static Set<Quirk> quirks(List<Feature> features) {
        return features.stream()
                .filter(feature -> feature != HOST_LOGS)
                .map(feature -> Quirk.valueOf(feature.name()))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Quirk.class)));
    }
}
