package io.flashline.core.orders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.flashline.birth.BirthRecord;
import io.flashline.core.label.Label;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.recipe.Recipes;
import java.time.LocalDate;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** So many units of one part. The serial range is for a preformat tool to assign from, and otherwise for cards to lie in. */
@Schema(examples = "{\"order\": \"WO-1001\", \"part\": \"BE08TLJF5-3N000-D\", \"quantity\": 500, \"lot\": \"L2651\"}")
public record WorkOrder(
        String order,
        @JsonAlias("partNumber") String part,
        int quantity,
        @Nullable String lot,
        @Nullable String recipe,
        @Nullable LocalDate due,
        @Nullable String firstSerial,
        @Nullable String lastSerial,
        @Default("false") boolean startOnInsertion) {

    /** As the catalog and the recipes spell it. Throws BadInput that names the field. */
    WorkOrder checked(Recipes recipes) {
        BadInput.unless(
                !order.isBlank() && !order.strip().matches("FL-.*|\\.+"),
                "order",
                "must not be blank or only dots, or begin with FL-.");
        BirthRecord.requireFits("order", order.strip());
        BirthRecord.requireFits("lot", lot);
        BadInput.unless(quantity >= 1 && quantity <= 10_000_000, "quantity", "must be from 1 to 10,000,000.");
        range().ifPresent(range ->
                BadInput.unless(range.size() >= quantity, "lastSerial", "leaves fewer serials than the quantity."));
        String number =
                BadInput.in("part", () -> recipes.catalog().require(part).partNumber());
        String stripped = lot == null || lot.isBlank() ? null : lot.strip();
        Label.requirePossible(number, stripped);
        String name = recipe == null || recipe.isBlank()
                ? null
                : BadInput.in("recipe", () -> recipes.require(requireNonNull(recipe)));
        return new WorkOrder(
                order.strip(), number, quantity, stripped, name, due, firstSerial, lastSerial, startOnInsertion);
    }

    public Optional<SerialRange> range() {
        return firstSerial == null && lastSerial == null
                ? Optional.empty()
                : Optional.of(new SerialRange(requireNonNullElse(firstSerial, ""), requireNonNullElse(lastSerial, "")));
    }
}
