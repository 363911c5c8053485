package io.flashline.web;

import io.flashline.language.Language;
import io.flashline.language.Languages;
import io.flashline.setup.Notices;
import io.flashline.setup.Setup;
import io.flashline.store.Stock;
import io.flashline.ui.Frame;
import io.flashline.ui.Link;
import io.flashline.ui.PagePhrases;
import io.flashline.ui.Reply;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What is around every page: the menu, the notices and the user. */
@Singleton
public class Frames {
    private final Setup setup;
    private final Notices notices;
    private final SecurityIdentity identity;
    private final Stock stock;
    private final Languages languages;
    private final CurrentVertxRequest request;
    private final Clock clock;

    Frames(
            Setup setup,
            Notices notices,
            SecurityIdentity identity,
            Stock stock,
            Languages languages,
            CurrentVertxRequest request,
            Clock clock) {
        this.setup = setup;
        this.notices = notices;
        this.identity = identity;
        this.stock = stock;
        this.languages = languages;
        this.request = request;
        this.clock = clock;
    }

    /** {@code section} is the path of the menu entry to mark. Only the line's page is translated. */
    public Frame at(String section) {
        Language language = section.equals("/") ? language() : Language.ENGLISH;
        List<Link> menu = new ArrayList<>();
        boolean signedIn = identity.hasRole(Rights.OPERATOR);
        boolean supervisor = identity.hasRole(Rights.SUPERVISOR);
        boolean station = !setup.isHub();
        offer(menu, station, language.page().line(), "/");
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
                menu.stream()
                        .map(link -> new Link(language.say(link.text()), link.href()))
                        .toList(),
                section,
                signedIn
                        ? notices.all().stream()
                                .map(notice -> language.say(notice, PagePhrases::remark))
                                .toList()
                        : List.of(),
                setup.isManaged() ? copyAge(language.page()) : "",
                language.tag(),
                language.page());
    }

    /** The language of whoever is asking. */
    public Language language() {
        return languages.choose(
                identity.getAttribute(Languages.CHOSEN),
                request.getCurrent().request().getHeader("Accept-Language"));
    }

    /** The answer to something that was done on the line's page. */
    public Reply reply(boolean good, String english) {
        return new Reply(good, good ? language().say(english) : language().say(english, PagePhrases::refusal));
    }

    /** Empty if nobody is signed in. */
    public String user() {
        return identity.isAnonymous() ? "" : identity.getPrincipal().getName();
    }

    private String copyAge(PagePhrases say) {
        return setup.copiedAt()
                .map(at -> say.copied(WallClock.span(Duration.between(at, clock.instant()))))
                .orElse(say.notCopied());
    }

    private static void offer(List<Link> menu, boolean allowed, String text, String path) {
        if (allowed) {
            menu.add(new Link(text, path));
        }
    }
}
