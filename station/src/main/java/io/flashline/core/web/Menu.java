package io.flashline.core.web;

import io.flashline.core.language.LinePhrase;
import io.flashline.message.Message;
import java.util.List;
import java.util.function.Predicate;

/** The menu, by task. Each task opens on the first of its pages that the user may see. */
final class Menu {
    record Page(Message name, String path, String role) {}

    record Task(Message name, List<Page> pages) {
        boolean has(String path) {
            return pages.stream().anyMatch(page -> page.path.equals(path));
        }
    }

    private static final List<Task> TASKS = List.of(
            new Task(LinePhrase.MENU_ORDERS, List.of(new Page(LinePhrase.MENU_ORDERS, "/orders", Rights.OPERATOR))),
            new Task(
                    LinePhrase.MENU_RESULTS,
                    List.of(
                            new Page(LinePhrase.MENU_YIELD, "/yield", Rights.SUPERVISOR),
                            new Page(LinePhrase.MENU_RUNS, "/runs", Rights.OPERATOR))),
            new Task(
                    LinePhrase.MENU_PRODUCTS,
                    List.of(
                            new Page(LinePhrase.MENU_PARTS, "/parts", Rights.OPERATOR),
                            new Page(LinePhrase.MENU_RECIPES, "/recipes", Rights.OPERATOR),
                            new Page(LinePhrase.MENU_POOLS, "/pools", Rights.SUPERVISOR))),
            new Task(
                    LinePhrase.MENU_STATION,
                    List.of(
                            new Page(LinePhrase.MENU_SLOTS, "/slots", Rights.SUPERVISOR),
                            new Page(Message.plain("Stations"), "/stations", Rights.SUPERVISOR),
                            new Page(LinePhrase.MENU_OUTBOX, "/outbox", Rights.SUPERVISOR),
                            new Page(LinePhrase.MENU_AUDIT, "/audit", Rights.SUPERVISOR),
                            new Page(LinePhrase.MENU_USERS, "/users", Rights.ADMIN),
                            new Page(LinePhrase.MENU_SETTINGS, "/settings", Rights.ADMIN))));

    private Menu() {}

    static List<Task> of(Predicate<Page> offered) {
        return TASKS.stream()
                .map(task ->
                        new Task(task.name, task.pages.stream().filter(offered).toList()))
                .filter(task -> !task.pages.isEmpty())
                .toList();
    }
}
