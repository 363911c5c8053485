package io.flashline.line;

import static java.util.Objects.requireNonNullElse;

import io.flashline.catalog.Part;
import io.flashline.core.label.Printer;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.Start;
import io.flashline.files.BadInput;
import io.flashline.recipe.Recipes;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Site;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settles what a start asks for, from the scan, the order and the configuration. */
@Singleton
record Requests(Setup setup, Sites sites, Orders orders, Printer printer) {
    record Request(Recipe recipe, Part part, @Nullable WorkOrder order, Job.Ticket ticket) {}

    Request of(Start start, String operator) {
        Settings settings = setup.settings();
        Site site = sites.site();
        WorkOrder order = Optional.ofNullable(start.order())
                .map(number -> orders.find(number)
                        .orElseThrow(() -> new BadInput("order", LinePhrase.ORDER_GONE.with(number)))
                        .order())
                .orElse(null);
        BadInput.unless(order != null || !settings.rules().requireOrder(), "order", LinePhrase.ORDER_NEEDED);
        String scanned = Optional.ofNullable(start.part())
                .map(number ->
                        BadInput.in("part", () -> site.catalog().require(number).partNumber()))
                .orElse(null);
        Part part = site.catalog()
                .require(agree("part", scanned, order == null ? null : order.part())
                        .orElseThrow(() -> new BadInput("part", LinePhrase.PART_NEEDED)));
        String name = agree(
                        "recipe",
                        start.recipe(),
                        order == null ? null : requireNonNullElse(order.recipe(), settings.recipe()))
                .orElse(settings.recipe());
        Recipe recipe = BadInput.in("recipe", () -> Recipes.of(site).named(name));
        Job.Ticket ticket = new Job.Ticket(
                operator,
                start.order(),
                agree("lot", start.lot(), order == null ? null : order.lot()).orElse(null),
                start.serial());
        if (recipe.kind() == Run.Kind.PROVISION) {
            printer.requirePrintable(part.partNumber(), ticket.lot());
        }
        return new Request(recipe, part, order, ticket);
    }

    private static Optional<String> agree(String field, @Nullable String given, @Nullable String ordered) {
        BadInput.unless(
                given == null || ordered == null || given.equals(ordered),
                field,
                LinePhrase.NOT_THE_ORDERS.with(given, ordered));
        return Optional.ofNullable(ordered == null ? given : ordered);
    }
}
