package io.flashline.core.quality;

import java.util.List;

/** What runs can be told apart by. */
enum Dimension {
    SHIFT,
    PART,
    ORDER,
    LOT,
    STATION,
    SLOT,
    OPERATOR,
    OUTCOME,
    CODE;

    static final List<Dimension> GROUPS = List.of(SHIFT, PART, ORDER, LOT, STATION, SLOT, OPERATOR);

    String of(Fact fact) {
        return switch (this) {
            case SHIFT -> fact.place.shift();
            case PART -> fact.place.part();
            case ORDER -> fact.place.order();
            case LOT -> fact.place.lot();
            case STATION -> fact.place.station();
            case SLOT -> fact.place.slot();
            case OPERATOR -> fact.place.operator();
            case OUTCOME -> fact.ending.outcome().name();
            case CODE -> fact.ending.code();
        };
    }
}
