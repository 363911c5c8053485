package io.flashline.line;

import com.fasterxml.jackson.annotation.JsonAlias;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A request to run the card in a slot. With an order, the part, lot and recipe are the order's. */
@Schema(examples = "{\"order\": \"WO-1001\"}")
public record Start(
        @Nullable String order,
        @JsonAlias("partNumber") @Nullable String part,
        @Nullable String serial,
        @Nullable String lot,
        @Nullable String recipe) {}
