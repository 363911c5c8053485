package io.flashline.core.web;

import io.flashline.core.language.Language;
import io.flashline.core.language.Languages;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

        boolean signedIn = identity.hasRole(Rights.OPERATOR);
        boolean supervisor = identity.hasRole(Rights.SUPERVISOR);

        boolean hub = role.lacks().contains("/");
        List<Menu.Task> tasks =
                Menu.of(page -> identity.hasRole(page.role()) && !role.lacks().contains(page.path()));
        List<Link> menu = new ArrayList<>(
                hub ? List.of() : List.of(new Link(language.page().line(), "/")));
        tasks.forEach(task ->
                menu.add(new Link(language.say(task.name()), task.pages().get(0).path())));
        Optional<Menu.Task> current =
                tasks.stream().filter(task -> task.has(section)).findFirst();
        return new Frame(
                setup.station(),
                user(),
                supervisor,
                setup.isDemo(),
                role.isSimulated(signedIn),
                hub,
                menu,
                current.map(task -> task.pages().get(0).path()).orElse(section),
                current.map(Menu.Task::pages).filter(pages -> pages.size() > 1).orElse(List.of()).stream()
                        .map(page -> new Link(language.say(page.name()), page.path()))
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
}
