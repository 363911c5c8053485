package io.flashline.ui;

import java.util.List;

/**
 * What is around every page.
 *
 * @param user empty if nobody is signed in
 * @param task a path of the menu
 * @param pages those of that task
 * @param section the path of one of them
 * @param hubCopy how old a managed station's copy of its hub is, and otherwise empty
 */
public record Frame(
        String station,
        String user,
        boolean supervisor,
        boolean demo,
        boolean simulated,
        boolean hub,
        List<Link> menu,
        String task,
        List<Link> pages,
        String section,
        List<String> notices,
        String hubCopy,
        String language,
        PagePhrases say) {
    /** Whether this user may change orders and parts here. */
    public boolean mayEdit() {
        return supervisor && hubCopy.isEmpty();
    }
}
