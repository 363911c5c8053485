package io.flashline.web;

import io.flashline.language.Language;
import io.flashline.language.Languages;
import io.flashline.language.LinePhrase;
import io.flashline.message.Message;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
        Map<String, Message> menu = new LinkedHashMap<>();
        boolean signedIn = identity.hasRole(Rights.OPERATOR);
        boolean supervisor = identity.hasRole(Rights.SUPERVISOR);
        boolean station = !setup.isHub();
        offer(menu, station, Message.plain(language.page().line()), "/");
        offer(menu, supervisor, LinePhrase.MENU_YIELD, "/yield");
        offer(menu, signedIn, LinePhrase.MENU_RUNS, "/runs");
        offer(menu, signedIn, LinePhrase.MENU_ORDERS, "/orders");
        offer(menu, signedIn, LinePhrase.MENU_PARTS, "/parts");
        offer(menu, signedIn, LinePhrase.MENU_RECIPES, "/recipes");
        offer(menu, supervisor, LinePhrase.MENU_POOLS, "/pools");
        offer(menu, supervisor && station, LinePhrase.MENU_SLOTS, "/slots");
        offer(menu, supervisor, LinePhrase.MENU_OUTBOX, "/outbox");
        offer(menu, supervisor && !station, Message.plain("Stations"), "/stations");
        offer(menu, supervisor, LinePhrase.MENU_AUDIT, "/audit");
        offer(menu, identity.hasRole(Rights.ADMIN), LinePhrase.MENU_USERS, "/users");
        return new Frame(
                setup.station(),
                user(),
                supervisor,
                setup.isDemo(),
                setup.isDemo() || (signedIn && setup.isHub() && stock.isSimulated()),
                setup.isHub(),
                menu.entrySet().stream()
                        .map(link -> new Link(language.say(link.getValue()), link.getKey()))
                        .toList(),
                section,
                signedIn
                        ? notices.messages().stream()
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
    public Reply reply(boolean good, Message message) {
        return new Reply(good, good ? language().say(message) : language().say(message, PagePhrases::refusal));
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

    private static void offer(Map<String, Message> menu, boolean allowed, Message text, String path) {
        if (allowed) {
            menu.put(path, text);
        }
    }
}
