package io.flashline.core.web;

import io.flashline.core.language.Language;
import io.flashline.core.language.Languages;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Management;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.message.Message;
import io.flashline.ui.Frame;
import io.flashline.ui.Link;
import io.flashline.ui.PagePhrases;
import io.flashline.ui.Reply;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What is around every page: the menu, the notices and the user. */
@Singleton
public record Frames(
        Setup setup,
        Notices notices,
        SecurityIdentity identity,
        StationRole role,
        Languages languages,
        CurrentVertxRequest request,
        Management management) {

    /** {@code section} is the path of the menu entry to mark. Only the line's page is translated. */
    public Frame at(String section) {
        Language language = section.equals("/") ? language() : Language.ENGLISH;
        Map<String, Message> menu = new LinkedHashMap<>();
        boolean signedIn = identity.hasRole(Rights.OPERATOR);
        boolean supervisor = identity.hasRole(Rights.SUPERVISOR);

        offer(menu, true, Message.plain(language.page().line()), "/");
        offer(menu, supervisor, LinePhrase.MENU_YIELD, "/yield");
        offer(menu, signedIn, LinePhrase.MENU_RUNS, "/runs");
        offer(menu, signedIn, LinePhrase.MENU_ORDERS, "/orders");
        offer(menu, signedIn, LinePhrase.MENU_PARTS, "/parts");
        offer(menu, signedIn, LinePhrase.MENU_RECIPES, "/recipes");
        offer(menu, supervisor, LinePhrase.MENU_POOLS, "/pools");
        offer(menu, supervisor, LinePhrase.MENU_SLOTS, "/slots");
        offer(menu, supervisor, LinePhrase.MENU_OUTBOX, "/outbox");
        offer(menu, supervisor, Message.plain("Stations"), "/stations");
        offer(menu, supervisor, LinePhrase.MENU_AUDIT, "/audit");
        offer(menu, identity.hasRole(Rights.ADMIN), LinePhrase.MENU_USERS, "/users");
        menu.keySet().removeAll(role.lacks());
        return new Frame(
                setup.station(),
                user(),
                supervisor,
                setup.isDemo(),
                role.isSimulated(signedIn),
                !menu.containsKey("/"),
                menu.entrySet().stream()
                        .map(link -> new Link(language.say(link.getValue()), link.getKey()))
                        .toList(),
                section,
                signedIn
                        ? notices.messages().stream()
                                .map(notice -> language.say(notice, PagePhrases::remark))
                                .toList()
                        : List.of(),
                management.copyAge(language.page()),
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

    private static void offer(Map<String, Message> menu, boolean allowed, Message text, String path) {
        if (allowed) {
            menu.put(path, text);
        }
    }
}
