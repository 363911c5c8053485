package io.flashline.core.slots;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.flashline.birth.BirthRecord;
import io.flashline.core.access.Audit;
import io.flashline.files.BadInput;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A request to run the card in a slot. With an order, the part, lot and recipe are the order's. */
@Schema(examples = "{\"order\": \"WO-1001\"}")
public record Start(
        @Nullable String order,
        @JsonAlias("partNumber") @Nullable String part,
        @Nullable String serial,
        @Nullable String lot,
        @Nullable String recipe,

        @Schema(description = "Who the run is recorded under. Default: the token or user that asks") @Nullable
        String operator) {
    public Start(
            @Nullable String order,
            @Nullable String part,
            @Nullable String serial,
            @Nullable String lot,
            @Nullable String recipe) {
        this(order, part, serial, lot, recipe, null);
    }

    /** The operator need not be a user of the station: the MES has its own list of people. */
    String operatorOr(String caller) {
        if (operator == null) {
            return caller;
        }
        String name = operator.strip();
        BirthRecord.requireFits("operator", name);
        BadInput.unless(
                !name.isEmpty() && !name.startsWith("token:") && !name.equals(Audit.STATION),
                "operator",
                "must be a person's name or number. Leave it out to record the token.");
        return name;
    }
}
