package io.flashline.web;

import io.flashline.setup.Notices;
import io.flashline.setup.Setup;
import io.flashline.store.Stock;
import io.flashline.ui.Frame;
import io.flashline.ui.Link;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What is around every page: the menu, the notices and the user. */
@Singleton
public class Frames {
    private final Setup setup;
    private final Notices notices;
    private final SecurityIdentity identity;
    private final Stock stock;

    Frames(Setup setup, Notices notices, SecurityIdentity identity, Stock stock) {
        this.setup = setup;
        this.notices = notices;
        this.identity = identity;
        this.stock = stock;
    }

    /** {@code section} is the path of the menu entry to mark. */
    public Frame at(String section) {
        List<Link> menu = new ArrayList<>();
        boolean signedIn = identity.hasRole(Rights.OPERATOR);
        boolean supervisor = identity.hasRole(Rights.SUPERVISOR);
        boolean station = !setup.isHub();
        offer(menu, station, "Line", "/");
        offer(menu, supervisor, "Yield", "/yield");
        offer(menu, signedIn, "Runs", "/runs");
        offer(menu, signedIn, "Orders", "/orders");
        offer(menu, signedIn, "Parts", "/parts");
        offer(menu, signedIn, "Recipes", "/recipes");
        offer(menu, supervisor, "Pools", "/pools");
        offer(menu, supervisor && station, "Slots", "/slots");
        offer(menu, supervisor, "Outbox", "/outbox");
        offer(menu, supervisor && !station, "Stations", "/stations");
        offer(menu, supervisor, "Audit", "/audit");
        offer(menu, identity.hasRole(Rights.ADMIN), "Users", "/users");
        return new Frame(
                setup.station(),
                user(),
                supervisor,
                setup.isDemo(),
                setup.isDemo() || (signedIn && setup.isHub() && stock.isSimulated()),
                setup.isHub(),
                menu,
                section,
                signedIn ? notices.all() : List.of(),
                setup.isManaged() ? copyAge() : "");
    }

    /** Empty if nobody is signed in. */
    public String user() {
        return identity.isAnonymous() ? "" : identity.getPrincipal().getName();
    }

    private String copyAge() {
        return setup.copiedAt()
                .map(at -> "copied " + WallClock.span(Duration.between(at, Instant.now())) + " ago")
                .orElse("not copied yet");
    }

    private static void offer(List<Link> menu, boolean allowed, String text, String path) {
        if (allowed) {
            menu.add(new Link(text, path));
        }
    }
}
